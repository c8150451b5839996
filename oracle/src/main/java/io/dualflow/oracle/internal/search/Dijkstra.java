package io.dualflow.oracle.internal.search;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;

/**
 * Dijkstra's search, which stops once the source's destinations are settled. It is the better plain
 * search when destinations are few or near. Allocates nothing; one thread.
 */
public final class Dijkstra extends PathSearch {
  private final IndexedHeap heap;
  private final boolean[] wanted;
  private final int[] touched;
  private int touchedCount;

  public Dijkstra(Digraph graph, Demand demand) {
    super(graph, demand);
    heap = new IndexedHeap(graph.nodeCount());
    wanted = new boolean[graph.nodeCount()];
    touched = new int[graph.nodeCount()];
  }

  @Override
  public void run(int group, double[] slotLengths) {
    forgetLastRun();
    int unsettled = markDestinations(group, true);
    int source = demand.source(group);
    distance[source] = 0;
    touched[touchedCount++] = source;
    scan(source, slotLengths);
    while (!heap.isEmpty()) {
      int node = heap.removeMin();
      unsettled -= wanted[node] ? 1 : 0;
      if (unsettled == 0) {
        break;
      }
      if (graph.isCrossable(node)) {
        scan(node, slotLengths);
      }
    }
    markDestinations(group, false);
  }

  private void scan(int node, double[] slotLengths) {
    double base = distance[node];
    int end = graph.firstSlot(node + 1);
    for (int slot = graph.firstSlot(node); slot < end; slot++) {
      int head = graph.headAt(slot);
      double label = base + slotLengths[slot];
      double old = distance[head];
      if (label < old) {
        distance[head] = label;
        parentSlot[head] = slot;
        if (old == Double.POSITIVE_INFINITY) {
          touched[touchedCount++] = head;
          heap.insert(head, label);
        } else {
          heap.decrease(head, label);
        }
      }
    }
  }

  private int markDestinations(int group, boolean mark) {
    int first = demand.firstCommodity(group);
    int end = demand.firstCommodity(group + 1);
    for (int k = first; k < end; k++) {
      wanted[demand.destination(k)] = mark;
    }
    return end - first;
  }

  private void forgetLastRun() {
    for (int i = 0; i < touchedCount; i++) {
      distance[touched[i]] = Double.POSITIVE_INFINITY;
    }
    touchedCount = 0;
    heap.clear();
  }
}
