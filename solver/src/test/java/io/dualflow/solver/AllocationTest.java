package io.dualflow.solver;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.dualflow.solver.internal.method.FlowMethodProvider;
import io.dualflow.solver.problem.Costs;
import io.dualflow.solver.problem.FlowProblem;
import java.lang.management.ManagementFactory;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class AllocationTest {
  private static final int MOST_WARM_UP_SOLVES = 1000;
  private static final int ITERATIONS = 40;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  static Stream<Arguments> combinations() {
    Stream<Arguments> tuned =
        Methods.all().stream()
            .flatMap(
                method ->
                    Costs.names().stream()
                        .filter(cost -> FlowMethodProvider.solves(method, cost))
                        .map(cost -> Arguments.of(method.name(), "batch", cost)));
    return Stream.concat(
        tuned,
        Stream.of(
            Arguments.of("al", "dijkstra", "bpr"),
            Arguments.of("al", "l2que", "kleinrock"),
            Arguments.of("ncp", "dijkstra", "bpr")));
  }

  @ParameterizedTest
  @MethodSource("combinations")
  void iterationsAllocateNothingOnceCompiled(String method, String oracle, String cost) {
    FlowProblem problem = Problems.generated("grid:49", cost);
    long[] bytes = new long[ITERATIONS + 1];
    SolveOptions options =
        SolveOptions.defaults()
            .withMethod(method)
            .withOracle(oracle)
            .withThreads(1)
            .withIterationLimit(ITERATIONS)
            .withGap(0)
            .withListener(
                progress ->
                    bytes[(int) progress.iterations()] = THREADS.getCurrentThreadAllocatedBytes());
    long allocated;
    int solves = 0;
    do {
      FlowResult result = Solver.solve(problem, options);
      int last = (int) result.progress().iterations();
      assertThat(last).isGreaterThan(5);
      // A store of paths grows at first, and is steady by the last quarter.
      allocated = bytes[last] - bytes[result.counts().containsKey("paths") ? 3 * last / 4 : 0];
    } while (allocated > 0 && ++solves < MOST_WARM_UP_SOLVES);
    assertThat(allocated).isZero();
  }
}
