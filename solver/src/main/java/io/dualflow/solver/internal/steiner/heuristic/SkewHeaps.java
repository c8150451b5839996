package io.dualflow.solver.internal.steiner.heuristic;

/**
 * Mergeable min-heaps of the items 0 to n - 1. A heap is named by its least item. Allocates only at
 * the start; one thread.
 */
final class SkewHeaps {
  static final int EMPTY = -1;

  private final double[] key;
  private final int[] left;
  private final int[] right;

  SkewHeaps(int itemCount) {
    key = new double[itemCount];
    left = new int[itemCount];
    right = new int[itemCount];
  }

  int add(int heap, int item, double itsKey) {
    key[item] = itsKey;
    left[item] = EMPTY;
    right[item] = EMPTY;
    return merge(heap, item);
  }

  int withoutLeast(int heap) {
    return merge(left[heap], right[heap]);
  }

  int merge(int one, int other) {
    if (one == EMPTY || other == EMPTY) {
      return Math.max(one, other);
    }
    int root = key[one] <= key[other] ? one : other;
    int rest = one + other - root;
    for (int at = root; ; ) {
      int below = right[at];
      right[at] = left[at];
      if (below == EMPTY) {
        left[at] = rest;
        return root;
      }
      left[at] = key[below] <= key[rest] ? below : rest;
      rest = below + rest - left[at];
      at = left[at];
    }
  }
}
