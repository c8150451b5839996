package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.Certificates;
import io.dualflow.jmh.fixture.FindingsLog;
import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.fixture.Solves;
import io.dualflow.solver.Result;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.Status;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.problem.Problem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** One operation is a whole solve, set-up included. Its answer is certified after the timing. */
public abstract class SolveSuite extends Suite {
  private final Solves solves = new Solves();
  private Problem problem;
  private SolveOptions options;

  abstract Problem problem();

  abstract SolveOptions options();

  /** Whether a solve that ends at a limit is a result, and no failure. */
  boolean allowsLimit() {
    return false;
  }

  /** Runs before the first timed solve. */
  void prepare(Problem input, SolveOptions chosen) {}

  /** Sets a gap that is written as a number, or as a relative gap. */
  static SolveOptions withGap(SolveOptions options, String gap) {
    return gap.startsWith(OwnSuites.RELATIVE_GAP)
        ? options.withRelativeGap(Numbers.parse(gap.substring(OwnSuites.RELATIVE_GAP.length())))
        : options.withGap(Numbers.parse(gap));
  }

  @Setup
  public final void setUp() {
    // A fixture at each iteration would keep the harness from giving short turns.
    FindingsLog.updateWith(solves::report);
    problem = problem();
    options = options().withListener(solves);
    prepare(problem, options);
  }

  @TearDown
  public final void check() {
    if (allowsLimit() && solves.last().status() == Status.LIMIT) {
      Certificates.checkBounds(problem, solves.last());
    } else {
      Certificates.check(problem, solves.last());
    }
  }

  final Result solveOneShot() {
    return solves.add(Solver.solve(problem, options.withOneShot(true)));
  }

  /** In a JVM that has solved the instance before. */
  @Benchmark
  public Result solve() {
    return solves.add(Solver.solve(problem, options));
  }
}
