package io.dualflow.oracle.internal.sort;

import java.util.Arrays;

/**
 * A stable counting sort of the items 0 to n - 1 by key. Allocates its result, which any thread may
 * read.
 */
public final class Buckets {
  /** The items with key {@code k} lie from {@code first[k]} to {@code first[k + 1] - 1}. */
  public final int[] first;

  public final int[] items;

  public Buckets(int[] keys, int keyCount) {
    first = new int[keyCount + 1];
    for (int key : keys) {
      first[key + 1]++;
    }
    for (int key = 0; key < keyCount; key++) {
      first[key + 1] += first[key];
    }
    int[] next = Arrays.copyOf(first, keyCount);
    items = new int[keys.length];
    for (int item = 0; item < keys.length; item++) {
      items[next[keys[item]]++] = item;
    }
  }

  public static void checkRange(String what, int[] nodes, int nodeCount) {
    for (int node : nodes) {
      if (node < 0 || node >= nodeCount) {
        throw new IllegalArgumentException(
            what + " " + node + " is not one of the " + nodeCount + " nodes");
      }
    }
  }
}
