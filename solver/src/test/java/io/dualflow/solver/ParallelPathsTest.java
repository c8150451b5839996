package io.dualflow.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.solver.problem.FlowProblem;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The network is just large enough for three threads to share the oracle and the store. */
class ParallelPathsTest {
  private static final String NETWORK = "planar:600:16000";
  private static final FlowProblem ROADS = Problems.generated(NETWORK, "bpr");

  private static SolveOptions options(String method, int threads) {
    return SolveOptions.defaults()
        .withMethod(method)
        .withOracle("batch")
        .withThreads(threads)
        .withGap(1e-4)
        .withParameter("parallel-from", "0");
  }

  @ParameterizedTest
  @CsvSource({"shift, bpr, 2", "shift, kleinrock, 3", "ncp, bpr, 3"})
  void threadsRepeatExactlyAndProveTheirBounds(String method, String cost, int threads) {
    FlowProblem problem = Problems.generated(NETWORK, cost);
    FlowResult shared = Solver.solve(problem, options(method, threads));
    assertThat(shared.status()).isEqualTo(Status.OPTIMAL);
    TuningCase.certified(problem, shared);
    assertThat(Solver.solve(problem, options(method, threads)).flows()).isEqualTo(shared.flows());
  }

  @ParameterizedTest
  @CsvSource({"parallel-from, 1e9", "parallel-step, 1"})
  void parameterSteersTheThreads(String name, String value) {
    SolveOptions usual = options("shift", 2).withIterationLimit(2);
    assertThat(Solver.solve(ROADS, usual.withParameter(name, value)).flows())
        .isNotEqualTo(Solver.solve(ROADS, usual).flows());
  }

  @Test
  void sourcesThatTakeTurnsAllGetTheirPathsAndJointStepsKeepThem() {
    FlowResult shared =
        Solver.solve(
            ROADS,
            options("shift", 3)
                .withParameter("round-size", "1000")
                .withParameter("saturated", "0")
                .withParameter("review", "1")
                .withParameter("slow-review", "0.01")
                .withParameter("joint-budget", "1000000"));
    assertThat(shared.status()).isEqualTo(Status.OPTIMAL);
    TuningCase.certified(ROADS, shared);
  }

  /** The interruption comes in the middle of the second iteration's oracle call. */
  @Test
  void interruptionLeavesTheBestFlowsTheirPaths() {
    AtomicReference<Progress> seen = new AtomicReference<>();
    SolveOptions options =
        options("shift", 2)
            .withPaths(true)
            .withListener(seen::set)
            .withInterruption(() -> seen.get() != null && seen.get().oracleCalls() >= 4);
    options.patienceNanos = 0;
    FlowResult result = Solver.solve(ROADS, options);
    assertThat(result.reason()).isEqualTo("interrupted");
    TuningCase.certified(ROADS, result);
    double[] unexplained = result.flows().clone();
    result.forEachPath(path -> path.links().forEach(link -> unexplained[link] -= path.flow()));
    assertThat(Arrays.stream(unexplained).map(Math::abs).sum()).isLessThan(1e-6);
  }
}
