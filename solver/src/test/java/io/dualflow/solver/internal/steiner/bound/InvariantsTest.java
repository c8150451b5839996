package io.dualflow.solver.internal.steiner.bound;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.solver.instance.Generators;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class InvariantsTest {
  private final SteinerGraph graph = SteinerGraph.of(Generators.generateSteiner("steiner:100"));

  @Test
  void pairThatNamesNoRowTrips() {
    EdgePairs pairs = new EdgePairs(graph);
    pairs.cells[1] = graph.nodeCount;
    assertTrips(() -> pairs.holdsInvariants(graph), "is not a node");
  }

  @Test
  void shortSubgradientTripsBeforeAnyStore() {
    double[] point = new double[graph.nodeCount * Relaxation.width(graph)];
    double[] used = new double[graph.head.length];
    try (WorkerPool pool = new WorkerPool(1)) {
      Relaxation relaxation = Relaxation.create(graph, pool, true);
      assertTrips(() -> relaxation.evaluate(point, new double[point.length - 1], used), "no row");
    }
  }

  private static void assertTrips(ThrowingCallable call, String message) {
    assertThatThrownBy(call).isInstanceOf(AssertionError.class).hasMessageContaining(message);
  }
}
