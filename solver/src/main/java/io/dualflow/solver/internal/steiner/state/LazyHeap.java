package io.dualflow.solver.internal.steiner.state;

import java.util.Arrays;

/**
 * A binary min-heap without decrease-key, for searches whose items are too many to index. Allocates
 * only to grow; one thread.
 */
public final class LazyHeap {
  private double[] keys = new double[16];
  private long[] items = new long[16];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  public double leastKey() {
    return keys[0];
  }

  public void add(double key, long item) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      items = Arrays.copyOf(items, 2 * size);
    }
    rise(size++, key, item);
  }

  /** The hole sinks to a leaf untested, since the last item nearly always belongs down there. */
  public long remove() {
    long least = items[0];
    size--;
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      int lesser = keys[child + 1] < keys[child] && child + 1 < size ? child + 1 : child;
      keys[hole] = keys[lesser];
      items[hole] = items[lesser];
      hole = lesser;
    }
    rise(hole, keys[size], items[size]);
    return least;
  }

  private void rise(int start, double key, long item) {
    int hole = start;
    while (hole > 0 && keys[(hole - 1) >> 1] > key) {
      keys[hole] = keys[(hole - 1) >> 1];
      items[hole] = items[(hole - 1) >> 1];
      hole = (hole - 1) >> 1;
    }
    keys[hole] = key;
    items[hole] = item;
  }
}
