package io.dualflow.solver.internal.verify;

import java.util.Arrays;

/** Disjoint sets of nodes. */
final class Components {
  private final int[] parent;

  Components(int nodes) {
    parent = new int[nodes];
    Arrays.setAll(parent, node -> node);
  }

  int find(int node) {
    int at = node;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Whether the two were apart. */
  boolean join(int a, int b) {
    boolean apart = find(a) != find(b);
    parent[find(a)] = find(b);
    return apart;
  }
}
