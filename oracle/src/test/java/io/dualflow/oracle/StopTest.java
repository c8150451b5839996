package io.dualflow.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.machine.VectorPolicy;
import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.oracle.internal.plugin.BuiltInOracles;
import io.dualflow.oracle.internal.search.Reachability;
import io.dualflow.oracle.registry.Oracles;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The contraction order polls after a fixed amount of work, so its polls also measure that. */
class StopTest {
  private final Random random = new Random(1);

  private static StopSignal dueAt(int poll) {
    AtomicInteger polls = new AtomicInteger();
    return new StopSignal(() -> polls.incrementAndGet() >= poll, 0);
  }

  /** A ring, with one more neighbour for each node from each rule. All edges go both ways. */
  private static Digraph ring(int nodes, IntUnaryOperator... rules) {
    int[] ends =
        IntStream.range(0, nodes)
            .flatMap(
                node ->
                    IntStream.concat(
                            IntStream.of((node + 1) % nodes),
                            Arrays.stream(rules).mapToInt(rule -> rule.applyAsInt(node)))
                        .flatMap(other -> IntStream.of(node, other)))
            .toArray();
    return new Digraph(
        nodes, ends, IntStream.range(0, ends.length).map(arc -> ends[arc ^ 1]).toArray());
  }

  private Demand demand(int nodes, int count) {
    return new Demand(
        nodes,
        random.ints(count, 0, nodes).toArray(),
        random.ints(count, 0, nodes).toArray(),
        random.ints(count, 1, 9).asDoubleStream().toArray());
  }

  private Digraph expander(int nodes) {
    return ring(nodes, node -> random.nextInt(nodes), node -> random.nextInt(nodes));
  }

  @Test
  void autoSeesEarlyThatAGraphHasNoSmallSeparators() {
    try (Oracle oracle =
        BuiltInOracles.create(
            "auto", expander(10_000), demand(10_000, 5000), 1, dueAt(5000), VectorPolicy.AT_ONCE)) {
      assertThat(oracle.name()).isEqualTo("dijkstra");
    }
  }

  @Test
  void contractionOrderStops() {
    assertThatThrownBy(
            () ->
                BuiltInOracles.create(
                    "batch",
                    expander(10_000),
                    demand(10_000, 9),
                    1,
                    dueAt(50),
                    VectorPolicy.AT_ONCE))
        .isInstanceOf(StopSignal.Stopped.class);
  }

  @Test
  void hubsAreContractedInLinearWorkAndRouteLikeDijkstra() {
    int nodes = 30_000;
    Digraph graph = ring(nodes, node -> 0, node -> 1 + node % 3);
    Demand demand = demand(nodes, 20);
    double[] lengths = random.ints(graph.arcCount(), 1, 100).asDoubleStream().toArray();
    double[] flows = new double[lengths.length];
    try (Oracle batch =
            BuiltInOracles.create("batch", graph, demand, 1, dueAt(2000), VectorPolicy.AT_ONCE);
        Oracle plain = Oracles.create("dijkstra", graph, demand, 1)) {
      assertThat(batch.route(lengths, flows)).isEqualTo(plain.route(lengths, flows));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"batch", "dijkstra", "l2que"})
  void stoppedCallGivesNoAnswer(String name) {
    RandomNetwork grid = RandomNetwork.grid(20);
    AtomicBoolean wanted = new AtomicBoolean();
    try (Oracle oracle =
        BuiltInOracles.create(
            name,
            grid.graph(),
            grid.demand(),
            2,
            new StopSignal(wanted::get, 0),
            VectorPolicy.AT_ONCE)) {
      wanted.set(true);
      double[] lengths = new double[grid.graph().arcCount()];
      assertThatThrownBy(() -> oracle.route(lengths, lengths.clone()))
          .isInstanceOf(StopSignal.Stopped.class);
    }
  }

  @Test
  void reachabilityStops() {
    Digraph apart = new Digraph(4, new int[] {0, 2}, new int[] {1, 3});
    Demand demand = new Demand(4, new int[] {0, 2}, new int[] {1, 3}, new double[] {1, 1});
    assertThatThrownBy(() -> Reachability.findStranded(apart, demand, dueAt(1)))
        .isInstanceOf(StopSignal.Stopped.class);
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void helperIsStoppedAfterTheCallerHasDoneItsShare() {
    StopSignal stop = dueAt(3);
    try (WorkerPool pool = new WorkerPool(2, stop)) {
      assertThatThrownBy(
              () ->
                  pool.run(
                      worker -> {
                        while (worker == 1 && !stop.isDue()) {
                          Thread.onSpinWait();
                        }
                      }))
          .isInstanceOf(StopSignal.Stopped.class);
    }
  }

  @Test
  void stepWithinThePatienceIsLeftAlone() {
    assertThat(new StopSignal(() -> true, Long.MAX_VALUE / 2).isDue()).isFalse();
  }
}
