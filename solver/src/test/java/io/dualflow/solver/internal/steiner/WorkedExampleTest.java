package io.dualflow.solver.internal.steiner;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.solver.Result;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.internal.steiner.bound.Relaxation;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.problem.SteinerProblem;
import io.dualflow.solver.problem.SteinerProblem.Edge;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The numbers in the package's comment. */
class WorkedExampleTest {
  private static final int R = 1;
  private static final int S = 2;
  private static final int A = 3;
  private static final int B = 4;

  private final SteinerProblem star =
      new SteinerProblem(
          "star",
          List.of(
              new Edge(R, S, 2),
              new Edge(S, A, 2),
              new Edge(S, B, 2),
              new Edge(R, A, 5),
              new Edge(R, B, 5),
              new Edge(A, B, 5)),
          List.of(R, A, B));

  @Test
  void starIsProvedWithoutTheRelaxation() {
    Result result = Solver.solve(star, SolveOptions.defaults());
    assertThat(new double[] {result.lower(), result.upper()}).containsOnly(6);
    assertThat(result.progress().oracleCalls()).isZero();
  }

  @Test
  void multipliersBoundTheStar() {
    SteinerGraph graph = SteinerGraph.of(star);
    int width = Relaxation.width(graph);
    double[] point = new double[graph.nodeCount * width];
    for (int commodity = 0; commodity < 2; commodity++) {
      for (int node = 0; node < graph.nodeCount; node++) {
        point[node * width + commodity] =
            node == graph.terminals[0] ? 0 : node == graph.terminals[commodity + 1] ? 3 : 1;
      }
    }
    double[] reduced = new double[graph.head.length];
    try (WorkerPool pool = new WorkerPool(1)) {
      Relaxation relaxation = Relaxation.create(graph, pool, false);
      assertThat(relaxation.evaluate(point, new double[point.length], reduced.clone()))
          .isEqualTo(6);
      relaxation.reducedCosts(reduced);
    }
    // Each edge backwards, and then as listed.
    assertThat(reduced).containsExactly(2, 0, 2, 0, 2, 0, 5, 1, 5, 1, 3, 3);
  }
}
