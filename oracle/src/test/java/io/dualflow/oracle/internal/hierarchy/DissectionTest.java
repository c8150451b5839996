package io.dualflow.oracle.internal.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.oracle.internal.machine.StopSignal;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DissectionTest {
  private static final int SIDE = 60;

  @Test
  void cutIsAsSmallAsBruteForceFinds() {
    Random random = new Random(1);
    int nodes = 10;
    for (int trial = 0; trial < 200; trial++) {
      int[] masks = new int[nodes];
      for (int edges = random.nextInt(25); edges > 0; edges--) {
        int a = random.nextInt(nodes);
        int b = (a + 1 + random.nextInt(nodes - 1)) % nodes;
        masks[a] |= 1 << b;
        masks[b] |= 1 << a;
      }
      int[][] neighbours = new int[nodes][];
      Arrays.setAll(
          neighbours,
          a -> IntStream.range(0, nodes).filter(b -> (masks[a] >> b & 1) == 1).toArray());
      int[] cut =
          new NodeCut(neighbours, new int[nodes], StopSignal.NEVER)
              .separate(IntStream.range(0, nodes).toArray(), 4, nodes);
      assertThat(separates(masks, Arrays.stream(cut).map(node -> 1 << node).sum())).isTrue();
      assertThat(cut)
          .hasSize(
              IntStream.range(0, 1 << nodes)
                  .filter(set -> separates(masks, set))
                  .map(Integer::bitCount)
                  .min()
                  .orElseThrow());
    }
  }

  /** Whether the first four nodes reach none of the last four without those in the set. */
  private static boolean separates(int[] masks, int set) {
    int reached = 0b1111 & ~set;
    for (int step = 0; step < masks.length * masks.length; step++) {
      int node = step % masks.length;
      reached |= (reached >> node & 1) == 1 ? masks[node] & ~set : 0;
    }
    return reached >> (masks.length - 4) == 0;
  }

  @Test
  void gridIsCutByNoMoreThanASideAndGetsFewerTriangles() {
    int[] tier = new Dissection(grid(), StopSignal.NEVER).tier;
    int top = Arrays.stream(tier).max().orElseThrow();
    assertThat(Arrays.stream(tier).filter(value -> value == top).count())
        .isBetween(1L, (long) SIDE);
    Elimination dissected = new Elimination(grid(), tier, StopSignal.NEVER);
    assertThat(triangles(dissected))
        .isLessThan(triangles(new Elimination(grid(), StopSignal.NEVER)));
    assertThat(Arrays.stream(dissected.order).map(node -> tier[node]).toArray()).isSorted();
  }

  private static long triangles(Elimination elimination) {
    assertThat(elimination.run(10_000_000, Long.MAX_VALUE)).isTrue();
    return Arrays.stream(elimination.neighbours)
        .mapToLong(list -> list.length * (list.length - 1L) / 2)
        .sum();
  }

  private static int[][] grid() {
    int[][] neighbours = new int[SIDE * SIDE][];
    Arrays.setAll(
        neighbours,
        node ->
            IntStream.of(node - SIDE, node - 1, node + 1, node + SIDE)
                .filter(other -> other >= 0 && other < SIDE * SIDE)
                .filter(other -> Math.abs(other % SIDE - node % SIDE) <= 1)
                .toArray());
    return neighbours;
  }
}
