package io.dualflow.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.oracle.internal.search.Reachability;
import io.dualflow.oracle.registry.Oracles;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class OracleChoiceTest {
  @Test
  void autoTakesTheBatchOracleOnAGrid() {
    RandomNetwork grid = RandomNetwork.grid(20);
    try (Oracle oracle = Oracles.create("auto", grid.graph(), grid.demand(), 1)) {
      assertThat(oracle.name()).isEqualTo("batch");
    }
  }

  @Test
  void autoTakesAPlainSearchOnAGraphWithoutSmallSeparators() {
    Random random = new Random(1);
    int nodes = 5000;
    Digraph expander =
        new Digraph(
            nodes,
            random.ints(8 * nodes, 0, nodes).toArray(),
            random.ints(8 * nodes, 0, nodes).toArray());
    Demand demand =
        new Demand(
            nodes,
            random.ints(100, 0, nodes).toArray(),
            random.ints(100, 0, nodes).toArray(),
            random.doubles(100).toArray());
    try (Oracle oracle = Oracles.create("auto", expander, demand, 1)) {
      assertThat(oracle.name()).isEqualTo("dijkstra");
    }
  }

  @Test
  void unknownNameListsTheKnownOnes() {
    RandomNetwork grid = RandomNetwork.grid(3);
    assertThatThrownBy(() -> Oracles.create("bfs", grid.graph(), grid.demand(), 1))
        .hasMessageContaining("bfs")
        .hasMessageContaining("l2que");
  }

  @Test
  void strandedCommodityIsFoundExactlyWhenBruteForceFindsNoPath() {
    Random random = new Random(2);
    for (int trial = 0; trial < 500; trial++) {
      Digraph graph = RandomNetwork.of(random).graph();
      int from = random.nextInt(graph.nodeCount());
      int to = random.nextInt(graph.nodeCount());
      Demand demand =
          new Demand(graph.nodeCount(), new int[] {from}, new int[] {to}, new double[] {1});
      double distance = RandomNetwork.distances(graph, new double[graph.arcCount()])[from][to];
      assertThat(Reachability.findStranded(graph, demand).isPresent())
          .isEqualTo(Double.isInfinite(distance));
    }
  }

  @Test
  void workerFailureReachesTheCallerAndThePoolGoesOn() {
    try (WorkerPool pool = new WorkerPool(3)) {
      assertThatThrownBy(() -> pool.run(worker -> Objects.checkIndex(worker, 2)))
          .hasCauseInstanceOf(IndexOutOfBoundsException.class);
      AtomicInteger sum = new AtomicInteger();
      pool.run(worker -> sum.addAndGet(worker + 1));
      assertThat(sum).hasValue(6);
    }
  }
}
