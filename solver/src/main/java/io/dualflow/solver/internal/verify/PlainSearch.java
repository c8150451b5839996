package io.dualflow.solver.internal.verify;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import it.unimi.dsi.fastutil.doubles.DoubleHeapIndirectPriorityQueue;
import java.util.Arrays;

/** Dijkstra's algorithm as in the textbook. A search allocates nothing; one thread may call it. */
public final class PlainSearch {
  final double[] distance;

  /** The source from which each node was reached. */
  final int[] root;

  private final Digraph graph;
  private final DoubleHeapIndirectPriorityQueue queue;

  public PlainSearch(Digraph graph) {
    this.graph = graph;
    distance = new double[graph.nodeCount()];
    root = new int[distance.length];
    queue = new DoubleHeapIndirectPriorityQueue(distance);
  }

  /** Finds each node's distance from the nearest of distinct sources. Infinite arcs are closed. */
  void run(double[] lengths, int... sources) {
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    for (int source : sources) {
      reach(source, 0, source);
    }
    while (!queue.isEmpty()) {
      int node = queue.dequeue();
      if (root[node] != node && !graph.isCrossable(node)) {
        continue;
      }
      for (int slot = graph.firstSlot(node); slot < graph.firstSlot(node + 1); slot++) {
        reach(graph.headAt(slot), distance[node] + lengths[graph.arcAt(slot)], root[node]);
      }
    }
  }

  private void reach(int node, double length, int source) {
    if (length < distance[node]) {
      distance[node] = length;
      root[node] = source;
      if (queue.contains(node)) {
        queue.changed(node);
      } else {
        queue.enqueue(node);
      }
    }
  }

  /** Demand times shortest distance, summed; infinite if some demand has no path. */
  public double total(Demand demand, double[] lengths) {
    double total = 0;
    for (int group = 0; group < demand.groupCount(); group++) {
      run(lengths, demand.source(group));
      double ofGroup = 0;
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        ofGroup += demand.amount(k) * distance[demand.destination(k)];
      }
      total += ofGroup;
    }
    return total;
  }
}
