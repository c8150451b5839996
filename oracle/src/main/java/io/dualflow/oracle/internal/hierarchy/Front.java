package io.dualflow.oracle.internal.hierarchy;

import java.util.Arrays;

/**
 * A chain of dense nodes, each the parent of the one before, whose triangles are worked as one
 * matrix. The chain's nodes are its <em>pivots</em>. Immutable.
 */
final class Front {
  /** The pivots, and then the last one's upper neighbours, which are the <em>rim</em>. */
  final int[] nodes;

  final int pivots;

  /**
   * The upward shortcut from {@code nodes[i]} to {@code nodes[j]}, at {@code rowStart(i) + j} for
   * {@code i < j}. Where a pivot has no such edge, it is a spare shortcut that stays infinite.
   */
  final int[] shortcuts;

  Front(Hierarchy hierarchy, int[] chain) {
    pivots = chain.length;
    int last = chain[pivots - 1];
    nodes = Arrays.copyOf(chain, pivots + hierarchy.degree(last));
    System.arraycopy(
        hierarchy.upperEnd, hierarchy.firstEdge[last], nodes, pivots, hierarchy.degree(last));
    shortcuts = new int[nodes.length * (nodes.length - 1) / 2];
    for (int i = 0; i < nodes.length; i++) {
      listRow(hierarchy, i);
    }
  }

  private void listRow(Hierarchy hierarchy, int i) {
    int[] upperEnd = hierarchy.upperEnd;
    int edge = hierarchy.firstEdge[nodes[i]];
    int end = hierarchy.firstEdge[nodes[i] + 1];
    int row = rowStart(i);
    for (int j = i + 1; j < nodes.length; j++) {
      while (edge < end && upperEnd[edge] < nodes[j]) {
        edge++;
      }
      shortcuts[row + j] = 2 * (edge < end && upperEnd[edge] == nodes[j] ? edge : upperEnd.length);
    }
  }

  int rowStart(int i) {
    return i * (2 * nodes.length - i - 3) / 2 - 1;
  }

  /** About as many scalar steps as one pass over the front takes. */
  long work() {
    return (long) shortcuts.length * (1 + pivots / 8);
  }
}
