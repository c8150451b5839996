package io.dualflow.solver.internal.steiner.state;

import io.dualflow.oracle.internal.search.IndexedHeap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Labels with a heap, for searches in which a label may fall again after its node has left. */
public final class Frontier {
  public static final int NO_ARC = -1;

  public final double[] label;

  /** The arc by which each label came, which enters the node that it came from. */
  public final int[] via;

  private final IndexedHeap heap;
  private final boolean[] queued;
  private final IntArrayList touched = new IntArrayList();

  public Frontier(int nodeCount) {
    label = new double[nodeCount];
    via = new int[nodeCount];
    heap = new IndexedHeap(nodeCount);
    queued = new boolean[nodeCount];
    Arrays.fill(label, Double.POSITIVE_INFINITY);
  }

  public void clear() {
    while (!touched.isEmpty()) {
      int node = touched.popInt();
      label[node] = Double.POSITIVE_INFINITY;
      queued[node] = false;
    }
    heap.clear();
  }

  /** Takes a non-negative value if it is below the node's label. */
  public void offer(int node, double value, int arc) {
    if (value >= label[node]) {
      return;
    }
    if (label[node] == Double.POSITIVE_INFINITY) {
      touched.add(node);
    }
    label[node] = value;
    via[node] = arc;
    if (queued[node]) {
      heap.decrease(node, value);
    } else {
      heap.insert(node, value);
    }
    queued[node] = true;
  }

  /** Makes the node a source, to be scanned even if its label was 0 already. */
  public void restart(int node) {
    label[node] = label[node] == 0 ? Double.MIN_NORMAL : label[node];
    offer(node, 0, NO_ARC);
  }

  public boolean isEmpty() {
    return heap.isEmpty();
  }

  public int next() {
    int node = heap.removeMin();
    queued[node] = false;
    return node;
  }
}
