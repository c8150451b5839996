package io.dualflow.solver.internal.steiner;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.internal.steiner.bound.DualAscent;
import io.dualflow.solver.internal.steiner.bound.Relaxation;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.problem.SteinerProblem;
import io.dualflow.solver.problem.SteinerProblem.Edge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class LargeShapesTest {
  private final Random random = new Random(3);

  private SteinerProblem wheel(int rim, int terminals) {
    List<Edge> edges = new ArrayList<>();
    for (int node = 0; node < rim; node++) {
      edges.add(new Edge(node, (node + 1) % rim, 1 + random.nextInt(100)));
      edges.add(new Edge(rim, node, 1 + random.nextInt(300)));
    }
    return new SteinerProblem("wheel", edges, random.ints(terminals, 0, rim).boxed().toList());
  }

  @Test
  void dualAscentOnAWheelTakesLinearWork() {
    // It polls after each 10,000 arcs that it scans, and the wheel has 200,000.
    AtomicInteger polls = new AtomicInteger();
    DualAscent ascent =
        new DualAscent(
            SteinerGraph.of(wheel(50_000, 2000)),
            new StopSignal(() -> polls.incrementAndGet() > 200, 0));
    assertThat(ascent.bound).isPositive().isFinite();
  }

  @Test
  void raisesPastAHubAreMultipliersWithTheSameBound() {
    for (int trial = 0; trial < 20; trial++) {
      SteinerGraph graph = SteinerGraph.of(wheel(600, 2 + 3 * trial));
      DualAscent ascent = new DualAscent(graph);
      double[] point = ascent.multipliers();
      double[] reduced = new double[graph.head.length];
      try (WorkerPool pool = new WorkerPool(1)) {
        Relaxation relaxation = Relaxation.create(graph, pool, false);
        assertThat(relaxation.evaluate(point, new double[point.length], reduced.clone()))
            .isEqualTo(ascent.bound);
        relaxation.reducedCosts(reduced);
      }
      assertThat(Arrays.equals(reduced, ascent.reducedCosts)).isTrue();
    }
  }

  @Test
  void reductionsAtAHubKeepTheOptimum() {
    for (int trial = 0; trial < 5; trial++) {
      SteinerProblem problem = wheel(300, 12);
      SolveOptions options = SolveOptions.defaults().withThreads(1);
      SolveOptions plain =
          options.withParameter("reductions", "off").withParameter("dual-ascent", "off");
      assertThat(Solver.solve(problem, options).lower())
          .isEqualTo(Solver.solve(problem, plain).upper());
    }
  }
}
