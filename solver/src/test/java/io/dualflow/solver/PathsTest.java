package io.dualflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathsTest {
  private static final SolveOptions OPTIONS =
      SolveOptions.defaults().withThreads(1).withPaths(true);

  private static final List<ClassNetwork> NETWORKS =
      List.of(
          new ClassNetwork(1, new double[] {0, 0}),
          new ClassNetwork(2, new double[][] {{1, 0}, {0, 1.5}, {1, 0}}));

  @ParameterizedTest
  @ValueSource(strings = {"auto", "shift", "ncp", "bfull", "bhalf"})
  void pathsAddUpToTheBestFlowsWhereverTheSolveStops(String method) {
    for (ClassNetwork network : NETWORKS) {
      for (int limit : new int[] {0, 1, 2, 3, 5, 8, 13}) {
        SolveOptions options = OPTIONS.withMethod(method).withGap(0).withIterationLimit(limit);
        FlowResult result =
            Solver.solve(
                network.problem("bpr"), options.withOracle(limit % 2 == 0 ? "batch" : "dijkstra"));
        network.checkPaths(result);
        assertThat(result.upper()).isCloseTo(network.objective(result), withinPercentage(1e-9));
        network.checkPaths(Solver.solve(network.problem("kleinrock"), options));
      }
    }
  }

  @Test
  void pathsAreThoseOfAnEarlierIterationIfItsFlowsWereBetter() {
    ClassNetwork network = NETWORKS.get(1);
    SolveOptions options = OPTIONS.withMethod("bhalf").withGap(0);
    List<Double> uppers = new ArrayList<>();
    Solver.solve(
        network.problem("bpr"),
        options.withIterationLimit(40).withListener(progress -> uppers.add(progress.upper())));
    int worse = 1;
    while (!uppers.get(worse).equals(uppers.get(worse - 1))) {
      worse++;
    }
    network.checkPaths(Solver.solve(network.problem("bpr"), options.withIterationLimit(worse)));
  }

  @Test
  void autoGivesPathsAtAGapAtWhichItWouldRunFrankWolfe() {
    for (ClassNetwork network : NETWORKS) {
      network.checkPaths(Solver.solve(network.problem("bpr"), OPTIONS.withGap(0.1)));
    }
  }

  @Test
  void pathsAddUpUnderHardCapacities() {
    for (ClassNetwork network : NETWORKS) {
      FlowResult result = Solver.solve(network.problem("linear"), OPTIONS);
      assertThat(result.status()).as(result.reason()).isEqualTo(Status.OPTIMAL);
      network.checkPaths(result);
    }
  }

  @Test
  void askingForPathsDoesNotChangeTheAnswer() {
    FlowProblem problem = Problems.generated("road:200", "bpr");
    FlowResult without = Solver.solve(problem, OPTIONS.withPaths(false));
    assertThat(Solver.solve(problem, OPTIONS).flows()).isEqualTo(without.flows());
    assertThatThrownBy(() -> without.forEachPath(path -> {})).hasMessageContaining("withPaths");
  }

  @Test
  void methodWithoutPathsRefusesBeforeItSolves() {
    List<Progress> seen = new ArrayList<>();
    SolveOptions options = OPTIONS.withMethod("al").withListener(seen::add);
    assertThatThrownBy(() -> Solver.solve(Problems.diamond(8, "bpr"), options))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("al keeps no paths", "shift");
    assertThat(seen).isEmpty();
  }
}
