package io.dualflow.oracle.internal.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.machine.VectorPolicy;
import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.oracle.registry.Oracles;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Fronts long enough to be cut and shared, and nodes with more than 64 shortcuts in use. */
@Tag("vector")
class DenseGraphTest {
  private static final int NODES = 140;
  private static final int SOURCES = 5;

  private final Random random = new Random(1);

  /** Two cliques of 100 nodes, which have 60 in common. */
  private final int[] pairs =
      IntStream.range(0, NODES * NODES)
          .filter(
              pair ->
                  Math.min(pair / NODES, pair % NODES) >= 40
                      || Math.max(pair / NODES, pair % NODES) < 100)
          .toArray();

  private final Digraph graph =
      new Digraph(
          NODES,
          Arrays.stream(pairs).map(pair -> pair / NODES).toArray(),
          Arrays.stream(pairs).map(pair -> pair % NODES).toArray());

  private final Demand demand =
      new Demand(
          NODES,
          IntStream.range(0, SOURCES * NODES).map(k -> k / NODES * 30).toArray(),
          IntStream.range(0, SOURCES * NODES).map(k -> k % NODES).toArray(),
          random.doubles(SOURCES * NODES, 1, 2).toArray());

  @Test
  void flowsAreDijkstrasWhereNoPathsTie() {
    double[] expected = new double[pairs.length];
    double[] flows = new double[pairs.length];
    try (Oracle plain = Oracles.create("dijkstra", graph, demand, 1);
        Oracle batch = BatchOracle.create(graph, demand, 1)) {
      // Nearly equal lengths leave almost every shortcut in use.
      for (double least : new double[] {0, 0.45}) {
        double[] lengths = random.doubles(pairs.length, least, 1).toArray();
        plain.route(lengths, expected);
        batch.route(lengths, flows);
        assertThat(flows).containsExactly(expected, within(1e-9));
      }
    }
  }

  @Test
  void neitherWorkersNorVectorsChangeAShortcut() {
    Hierarchy hierarchy = hierarchy();
    double[] lengths =
        random.ints(pairs.length, 0, 40).mapToDouble(tenths -> 0.1 * tenths).toArray();
    try (WorkerPool one = new WorkerPool(1);
        WorkerPool three = new WorkerPool(3)) {
      Metric scalar = new Metric(hierarchy, one, VectorPolicy.WHEN_IT_PAYS);
      Metric shared = new Metric(hierarchy, three, VectorPolicy.AT_ONCE);
      scalar.update(lengths);
      shared.update(lengths);
      assertThat(describe(shared, hierarchy)).isEqualTo(describe(scalar, hierarchy));
    }
  }

  @Test
  void frontWithAMisplacedEdgeTrips() {
    Hierarchy hierarchy = hierarchy();
    Fronts fronts = new Fronts(hierarchy, StopSignal.NEVER);
    fronts.all[0].shortcuts[0] = fronts.all[0].shortcuts[1];
    assertThatThrownBy(() -> Invariants.hold(fronts, hierarchy)).hasMessageContaining("misplaces");
  }

  private Hierarchy hierarchy() {
    SplitGraph split = new SplitGraph(graph, demand);
    Elimination elimination = new Elimination(split.neighbours(), StopSignal.NEVER);
    assertThat(elimination.run(1_000_000, 0)).isTrue();
    return new Hierarchy(split, elimination);
  }

  private static double[][] describe(Metric metric, Hierarchy hierarchy) {
    return IntStream.range(0, 2 * hierarchy.edgeCount())
        .mapToObj(
            i ->
                new double[] {
                  metric.length(i), metric.needs(i), metric.firstHalf(i), metric.secondHalf(i)
                })
        .toArray(double[][]::new);
  }
}
