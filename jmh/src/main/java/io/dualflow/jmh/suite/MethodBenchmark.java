package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.NameWithOptions;
import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.solver.Methods;
import io.dualflow.solver.Result;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.problem.Problem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/** Solves a flow problem to a gap. */
public class MethodBenchmark extends SolveSuite {

  @Param({Workloads.PLANAR, Workloads.ROAD})
  public String instance;

  @Param({"bpr", "kleinrock"})
  public String cost;

  @Param({"al", "ncp", "auto"})
  public String method;

  @Param("auto")
  public String oracle;

  @Param("1")
  public int threads;

  @Param(OwnSuites.USUAL_GAP)
  public String gap;

  @Override
  Problem problem() {
    return Workloads.withClasses(instance, cost);
  }

  @Override
  SolveOptions options() {
    NameWithOptions spec = NameWithOptions.parse(method);
    SolveOptions options =
        spec.applyTo(SolveOptions.defaults()).withOracle(oracle).withThreads(threads);
    return gap.equals(OwnSuites.USUAL_GAP)
        ? options.withGap(Methods.named(spec.name()).usualGap())
        : withGap(options, gap);
  }

  /** As the first solve of a JVM, compilation included, which is what the command line sees. */
  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  @Warmup(iterations = 0)
  @Measurement(iterations = 1)
  public Result cold() {
    return solveOneShot();
  }
}
