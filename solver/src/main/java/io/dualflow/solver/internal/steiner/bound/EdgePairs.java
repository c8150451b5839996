package io.dualflow.solver.internal.steiner.bound;

import io.dualflow.oracle.internal.sort.Buckets;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A graph's edges in pairs: two edges that share a node, whose multipliers are then read once for
 * both. Every node is the stem of at least one pair. Immutable.
 */
final class EdgePairs {
  /** The entries of a pair: its stem, then the far end and the number of each edge. */
  static final int SIZE = 5;

  final int[] cells;

  /** A missing edge leads back to the stem, and has a number of its own after the graph's last. */
  final int edgeCount;

  EdgePairs(SteinerGraph graph) {
    Buckets edges = new Buckets(chooseStems(graph), graph.nodeCount);
    int spare = graph.edgeCount();
    IntArrayList all = new IntArrayList();
    for (int node = 0; node < graph.nodeCount; node++) {
      int next = edges.first[node];
      do {
        all.add(node);
        for (int side = 0; side < 2; side++) {
          boolean present = next < edges.first[node + 1];
          int edge = present ? edges.items[next++] : spare++;
          all.add(present ? graph.head[2 * edge] + graph.head[2 * edge + 1] - node : node);
          all.add(edge);
        }
      } while (next < edges.first[node + 1]);
    }
    cells = all.toIntArray();
    edgeCount = spare;
  }

  /** Gives each edge to the end that has fewer so far, then lets odd ones fill gaps next door. */
  private static int[] chooseStems(SteinerGraph graph) {
    int[] stems = new int[graph.edgeCount()];
    int[] load = new int[graph.nodeCount];
    for (int edge = 0; edge < stems.length; edge++) {
      int one = graph.head[2 * edge];
      int other = graph.head[2 * edge + 1];
      stems[edge] = load[one] < load[other] ? one : other;
      load[stems[edge]]++;
    }
    for (int edge = 0; edge < stems.length; edge++) {
      int far = graph.head[2 * edge] + graph.head[2 * edge + 1] - stems[edge];
      if (load[stems[edge]] > 2
          && load[stems[edge]] % 2 == 1
          && (load[far] == 0 || load[far] % 2 == 1)) {
        load[stems[edge]]--;
        load[far]++;
        stems[edge] = far;
      }
    }
    return stems;
  }

  /**
   * Vector code takes the pairs' nodes as rows, unchecked, and workers write one spread an edge.
   */
  boolean holdsInvariants(SteinerGraph graph) {
    boolean[] isStem = new boolean[graph.nodeCount];
    boolean[] listed = new boolean[edgeCount];
    for (int at = 0; at < cells.length; at += SIZE) {
      int stem = cells[at];
      assert stem >= 0 && stem < graph.nodeCount : "stem " + stem + " is not a node";
      isStem[stem] = true;
      for (int side = at + 1; side < at + SIZE; side += 2) {
        int end = cells[side];
        int edge = cells[side + 1];
        assert end >= 0 && end < graph.nodeCount : "end " + end + " is not a node";
        assert !listed[edge] : "edge " + edge + " is in two pairs";
        listed[edge] = true;
      }
    }
    assert 2 * count() == edgeCount : "an edge is in no pair";
    for (int node = 0; node < isStem.length; node++) {
      assert isStem[node] : "no pair sums the row of node " + node;
    }
    return true;
  }

  int count() {
    return cells.length / SIZE;
  }
}
