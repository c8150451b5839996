package io.dualflow.oracle.internal.hierarchy;

import java.util.Arrays;

/**
 * A binary min-heap of nodes whose priorities move both ways, for choosing a contraction order.
 * Allocates nothing; one thread.
 */
final class NodeQueue {
  private static final int ABSENT = -1;

  private final double[] priority;
  private final int[] heap;
  private final int[] position;
  private int size;

  NodeQueue(int nodeCount) {
    priority = new double[nodeCount];
    heap = new int[nodeCount];
    position = new int[nodeCount];
    Arrays.fill(position, ABSENT);
  }

  /** Inserts the node, or moves it to its new priority. */
  void put(int node, double value) {
    priority[node] = value;
    siftUp(node, position[node] == ABSENT ? size++ : position[node]);
    siftDown(node, position[node]);
  }

  /** Lowers the priority of a node, if it is still queued. */
  void lower(int node, double amount) {
    if (position[node] != ABSENT) {
      priority[node] -= amount;
      siftUp(node, position[node]);
    }
  }

  int removeMin() {
    int min = heap[0];
    siftDown(heap[--size], 0);
    position[min] = ABSENT;
    return min;
  }

  private void siftUp(int node, int start) {
    int hole = start;
    while (hole > 0 && priority[heap[(hole - 1) / 2]] > priority[node]) {
      place(heap[(hole - 1) / 2], hole);
      hole = (hole - 1) / 2;
    }
    place(node, hole);
  }

  private void siftDown(int node, int start) {
    int hole = start;
    for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && priority[heap[child + 1]] < priority[heap[child]]) {
        child++;
      }
      if (priority[heap[child]] >= priority[node]) {
        break;
      }
      place(heap[child], hole);
      hole = child;
    }
    place(node, hole);
  }

  private void place(int node, int at) {
    heap[at] = node;
    position[node] = at;
  }
}
