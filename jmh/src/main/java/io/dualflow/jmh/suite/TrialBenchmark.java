package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.Forks;
import io.dualflow.jmh.fixture.NameWithOptions;
import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.problem.Problem;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Timeout;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One solve of {@code reproduce} or {@code profile}. These last from microseconds to many minutes,
 * so the warm-up starts with a fixed length of its own, before any of JMH's whole operations.
 */
@Warmup(iterations = 0)
@Measurement(iterations = 1, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Timeout(time = 7, timeUnit = TimeUnit.DAYS)
@Fork(
    value = 1,
    jvmArgsPrepend = {Forks.VECTOR_MODULE, Forks.UNCHECKED_LOADS})
public class TrialBenchmark extends SolveSuite {
  @Param(Workloads.SMALL)
  public String instance;

  @Param("bpr")
  public String cost;

  @Param("auto")
  public String method;

  @Param("auto")
  public String oracle;

  @Param("1")
  public int threads;

  @Param("1e-5")
  public String gap;

  /** In seconds, like {@link #warmup}. */
  @Param("inf")
  public String limit;

  @Param("1")
  public String warmup;

  private volatile long warmupEnd = Long.MAX_VALUE;

  @Override
  Problem problem() {
    return Workloads.load(instance, cost);
  }

  @Override
  SolveOptions options() {
    SolveOptions options =
        NameWithOptions.parse(method)
            .applyTo(SolveOptions.defaults())
            .withOracle(oracle)
            .withThreads(threads)
            .withTimeLimit(Numbers.parse(limit))
            // The timed solves keep the warm-up's options, or they would lose its compiled code.
            .withInterruption(() -> System.nanoTime() >= warmupEnd);
    return gap.equals(OwnSuites.SOLVERS_GAP) ? options : withGap(options, gap);
  }

  @Override
  boolean allowsLimit() {
    return true;
  }

  @Override
  void prepare(Problem input, SolveOptions chosen) {
    warmupEnd = System.nanoTime() + (long) (1e9 * Numbers.parse(warmup));
    while (System.nanoTime() < warmupEnd) {
      Solver.solve(input, chosen);
    }
    warmupEnd = Long.MAX_VALUE;
  }
}
