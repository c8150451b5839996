package io.dualflow.jmh.suite;

import io.dualflow.oracle.machine.VectorSwitch;
import io.dualflow.solver.Methods;
import io.dualflow.solver.Result;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.text.Numbers;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** One operation is a whole solve, set-up included. Its answer is certified after the timing. */
public class MethodBenchmark extends Suite {
  /** Stands for the method's {@link MethodProvider#usualGap}. */
  public static final String USUAL_GAP = "usual";

  @Param({Workloads.PLANAR, Workloads.ROAD})
  public String instance;

  @Param({"bpr", "kleinrock"})
  public String cost;

  @Param({"al", "ncp"})
  public String method;

  @Param("auto")
  public String oracle;

  @Param("1")
  public int threads;

  @Param(USUAL_GAP)
  public String gap;

  private FlowProblem problem;
  private SolveOptions options;
  private final Solves solves = new Solves();

  @Setup
  public void setUp() {
    problem = Workloads.problem(instance, cost);
    Spec spec = Spec.parse(method);
    double target =
        gap.equals(USUAL_GAP) ? Methods.named(spec.name()).usualGap() : Numbers.parse(gap);
    options =
        spec.applyTo(SolveOptions.defaults())
            .withOracle(oracle)
            .withThreads(threads)
            .withGap(target);
  }

  @TearDown(Level.Iteration)
  public void report() {
    solves.report();
  }

  @TearDown
  public void check() {
    Certificates.check(problem, solves.last());
  }

  /** In a JVM that has solved the instance before. */
  @Benchmark
  public Result solve() {
    return solves.add(Solver.solve(problem, options));
  }

  /** As the first solve of a JVM, compilation included, which is what the command line sees. */
  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  @Warmup(iterations = 0)
  @Measurement(iterations = 1)
  public Result cold() {
    VectorSwitch.expectOneSolve();
    return solve();
  }
}
