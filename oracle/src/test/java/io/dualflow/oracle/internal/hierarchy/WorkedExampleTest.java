package io.dualflow.oracle.internal.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.internal.machine.StopSignal;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The numbers in the package's comment. */
class WorkedExampleTest {
  private final Ring ring = new Ring();

  @Test
  void orderAddsOneEdgeAndTwoTriangles() {
    assertThat(ring.hierarchy.rank).containsExactly(0, 1, 3, 2);
    assertThat(ring.hierarchy.lowerEnd).containsExactly(0, 0, 1, 1, 2);
    assertThat(ring.hierarchy.upperEnd).containsExactly(2, 3, 2, 3, 3);
    assertThat(new Triangles(ring.hierarchy, 1, StopSignal.NEVER).sides)
        .containsExactly(0, 2, 8, 4, 6, 8);
  }

  @Test
  void newEdgeGoesThroughNodeZeroAndBeatsTheLongOne() {
    assertThat(IntStream.range(0, 10).mapToDouble(ring.metric::length).toArray())
        .containsExactly(1, 1, 2, 2, 1, 1, 5, 5, 3, 3);
    assertThat(
            IntStream.range(0, 10).filter(shortcut -> ring.metric.needs(shortcut) == 0).toArray())
        .containsExactly(6, 7);
  }

  @Test
  void sweepsLabelEachSourcesLane() {
    Lanes lanes = new ScalarLanes(ring.hierarchy, ring.batches, ring.up, ring.down);
    new Sweeper(ring.hierarchy, ring.batches, lanes).search(0);
    assertThat(IntStream.of(2, 3).mapToDouble(node -> lanes.distance(node * lanes.width)).toArray())
        .containsExactly(1, 4);
    assertThat(
            IntStream.of(2, 1)
                .mapToDouble(node -> lanes.distance(node * lanes.width + 1))
                .toArray())
        .containsExactly(3, 4);
  }

  @Test
  void flowsUnpackToTheWayRound() {
    double[] flows = new double[ring.lengths.length];
    try (Oracle oracle = BatchOracle.create(ring.graph, ring.demand, 1)) {
      assertThat(oracle.route(ring.lengths, flows)).isEqualTo(60);
    }
    assertThat(flows).containsExactly(10, 5, 5, 10, 0, 0, 10, 5);
  }
}
