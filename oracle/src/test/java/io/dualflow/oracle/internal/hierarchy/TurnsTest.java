package io.dualflow.oracle.internal.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.machine.VectorPolicy;
import io.dualflow.oracle.internal.piece.SourceOracle;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("vector")
class TurnsTest {
  private static final int NODES = 3_000;

  /** Vector code has other batches, so a switch to it between turns would skip some sources. */
  @Test
  void sourcesKeepTheirBatchesWhileTheyTakeTurns() {
    int[] nodes = IntStream.range(0, NODES).toArray();
    int[] next = IntStream.range(0, NODES).map(node -> (node + 1) % NODES).toArray();
    double[] ones = IntStream.range(0, NODES).mapToDouble(node -> 1).toArray();
    try (SourceOracle oracle =
        (SourceOracle)
            BatchOracle.create(
                new Digraph(NODES, nodes, next),
                new Demand(NODES, nodes, next, ones),
                1,
                StopSignal.NEVER,
                VectorPolicy.WHEN_IT_PAYS)) {
      int[] batches = IntStream.of(nodes).map(oracle::batchOf).toArray();
      double total = 0;
      // Together these calls do the work at which the vector code is due.
      for (int call = 0; call < 40 * 2; call++) {
        total += oracle.tracePieces(ones, new double[NODES], call % 2, 2);
      }
      assertThat(IntStream.of(nodes).map(oracle::batchOf).toArray()).isEqualTo(batches);
      assertThat(total).isEqualTo(40 * NODES);
      assertThat(oracle.tracePieces(ones, new double[NODES], 0, 1)).isEqualTo(NODES);
    }
  }
}
