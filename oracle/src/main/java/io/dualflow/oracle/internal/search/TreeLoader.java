package io.dualflow.oracle.internal.search;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;

/**
 * Loads a source's demand on its shortest-path tree by subtree sums, visiting only nodes on the way
 * to a destination. Allocates nothing; one thread.
 */
final class TreeLoader {
  private final Digraph graph;
  private final Demand demand;
  private final int[] tailAtSlot;
  private final double[] load;
  private final boolean[] listed;
  private final int[] branch;
  private final int[] parentsFirst;

  TreeLoader(Digraph graph, Demand demand, int[] tailAtSlot) {
    this.graph = graph;
    this.demand = demand;
    this.tailAtSlot = tailAtSlot;
    load = new double[graph.nodeCount()];
    listed = new boolean[graph.nodeCount()];
    branch = new int[graph.nodeCount()];
    parentsFirst = new int[graph.nodeCount()];
  }

  /** Buffers the group's paths that beat their cutoffs, and returns its demand times distance. */
  double trace(int group, PathSearch tree, double[] cutoffs, PathBuffer paths) {
    double total = 0;
    for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
      int node = demand.destination(k);
      total += demand.amount(k) * tree.distance(node);
      if (tree.distance(node) < cutoffs[k]) {
        int first = branch.length;
        for (; node != demand.source(group); node = tailAtSlot[tree.parentSlot(node)]) {
          branch[--first] = graph.arcAt(tree.parentSlot(node));
        }
        paths.add(k, branch, first, branch.length);
      }
    }
    return total;
  }

  /** Adds the group's flows to {@code slotFlows}, and returns its demand times distance. */
  double load(int group, PathSearch tree, double[] slotFlows) {
    int source = demand.source(group);
    listed[source] = true;
    int count = 0;
    double total = 0;
    for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
      int node = demand.destination(k);
      load[node] = demand.amount(k);
      total += demand.amount(k) * tree.distance(node);
      int length = 0;
      for (; !listed[node]; node = tailAtSlot[tree.parentSlot(node)]) {
        listed[node] = true;
        branch[length++] = node;
      }
      while (length > 0) {
        parentsFirst[count++] = branch[--length];
      }
    }
    while (count > 0) {
      int node = parentsFirst[--count];
      int slot = tree.parentSlot(node);
      slotFlows[slot] += load[node];
      load[tailAtSlot[slot]] += load[node];
      load[node] = 0;
      listed[node] = false;
    }
    load[source] = 0;
    listed[source] = false;
    return total;
  }
}
