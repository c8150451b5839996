package io.dualflow.solver;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.dualflow.solver.problem.FlowProblem;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllocationTest {
  private static final int MOST_WARM_UP_SOLVES = 400;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  @ParameterizedTest
  @CsvSource({"al,batch,bpr", "al,batch,kleinrock", "al,dijkstra,bpr", "al,l2que,kleinrock"})
  void iterationsAllocateNothingOnceCompiled(String method, String oracle, String cost) {
    FlowProblem problem = Problems.generated("grid:144", cost);
    long[] bytes = new long[2];
    SolveOptions options =
        SolveOptions.defaults()
            .withMethod(method)
            .withOracle(oracle)
            .withThreads(1)
            .withIterationLimit(60)
            .withGap(0)
            .withListener(
                progress ->
                    bytes[progress.iterations() == 0 ? 0 : 1] =
                        THREADS.getCurrentThreadAllocatedBytes());
    int solves = 0;
    do {
      assertThat(Solver.solve(problem, options).progress().iterations()).isEqualTo(60);
    } while (bytes[1] != bytes[0] && ++solves < MOST_WARM_UP_SOLVES);
    assertThat(bytes[1] - bytes[0]).isZero();
  }
}
