package io.dualflow.oracle.internal.search;

import java.util.Arrays;

/**
 * A 4-ary min-heap of nodes with decrease-key. Keys lie beside the nodes, so that choosing a child
 * reads one cache line. Allocates nothing; one thread.
 */
public final class IndexedHeap {
  /** Keys are the bits of non-negative doubles, which order as the doubles do. */
  private final long[] keys;

  private final int[] nodes;
  private final int[] position;
  private int size;

  public IndexedHeap(int nodeCount) {
    // Unused places hold the largest key, so a last family needs no test for missing children.
    keys = new long[nodeCount + 4];
    Arrays.fill(keys, Long.MAX_VALUE);
    nodes = new int[nodeCount + 4];
    position = new int[nodeCount];
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void insert(int node, double key) {
    siftUp(size++, node, Double.doubleToRawLongBits(key));
  }

  public void decrease(int node, double key) {
    siftUp(position[node], node, Double.doubleToRawLongBits(key));
  }

  public int removeMin() {
    int min = nodes[0];
    int node = nodes[--size];
    long key = keys[size];
    keys[size] = Long.MAX_VALUE;
    if (size > 0) {
      siftDown(node, key);
    }
    return min;
  }

  public void clear() {
    Arrays.fill(keys, 0, size, Long.MAX_VALUE);
    size = 0;
  }

  private void siftUp(int start, int node, long key) {
    int hole = start;
    while (hole > 0) {
      int parent = (hole - 1) >> 2;
      if (keys[parent] <= key) {
        break;
      }
      put(hole, nodes[parent], keys[parent]);
      hole = parent;
    }
    put(hole, node, key);
  }

  /** Picks the least child by arithmetic: a branch there is a coin toss, and costs the most. */
  private void siftDown(int node, long key) {
    int hole = 0;
    for (int first = 1; first < size; first = 4 * hole + 1) {
      long leftChange = keys[first + 1] - keys[first];
      long rightChange = keys[first + 3] - keys[first + 2];
      long left = keys[first] + (leftChange & (leftChange >> 63));
      long right = keys[first + 2] + (rightChange & (rightChange >> 63));
      int leftChild = (int) (leftChange >>> 63);
      int rightChild = 2 + (int) (rightChange >>> 63);
      long takeRight = (right - left) >> 63;
      long least = left + ((right - left) & takeRight);
      if (least >= key) {
        break;
      }
      int child = first + leftChild + ((rightChild - leftChild) & (int) takeRight);
      put(hole, nodes[child], least);
      hole = child;
    }
    put(hole, node, key);
  }

  private void put(int place, int node, long key) {
    keys[place] = key;
    nodes[place] = node;
    position[node] = place;
  }
}
