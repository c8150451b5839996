package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import java.util.Arrays;

/**
 * The graph with its zone rule built in: a node that may not be crossed keeps its incoming arcs,
 * and its outgoing ones leave from a twin. No later step then needs to know of zones. Arcs that no
 * path can use are marked as left out. Immutable.
 */
final class SplitGraph {
  static final int LEFT_OUT = -1;

  final int nodeCount;

  /** Each arc's tail, or {@link #LEFT_OUT}. */
  final int[] tails;

  final int[] heads;

  /** The node where each demand group's paths start. */
  final int[] starts;

  SplitGraph(Digraph graph, Demand demand) {
    int[] exit = new int[graph.nodeCount()];
    boolean[] entered = new boolean[graph.nodeCount()];
    for (int node = 0; node < exit.length; node++) {
      entered[node] = graph.isCrossable(node);
      exit[node] = entered[node] ? node : LEFT_OUT;
    }
    int count = graph.nodeCount();
    starts = new int[demand.groupCount()];
    for (int group = 0; group < starts.length; group++) {
      int source = demand.source(group);
      if (exit[source] == LEFT_OUT) {
        exit[source] = count++;
      }
      starts[group] = exit[source];
    }
    for (int k = 0; k < demand.commodityCount(); k++) {
      entered[demand.destination(k)] = true;
    }
    nodeCount = count;
    tails = new int[graph.arcCount()];
    heads = new int[graph.arcCount()];
    for (int arc = 0; arc < tails.length; arc++) {
      heads[arc] = graph.head(arc);
      boolean usable = entered[heads[arc]] && heads[arc] != graph.tail(arc);
      tails[arc] = usable ? exit[graph.tail(arc)] : LEFT_OUT;
    }
  }

  /** Each node's distinct neighbours, whichever way the arcs point. */
  int[][] neighbours() {
    int[] degree = new int[nodeCount];
    for (int arc = 0; arc < tails.length; arc++) {
      if (tails[arc] != LEFT_OUT) {
        degree[tails[arc]]++;
        degree[heads[arc]]++;
      }
    }
    int[][] lists = new int[nodeCount][];
    for (int node = 0; node < nodeCount; node++) {
      lists[node] = new int[degree[node]];
    }
    for (int arc = 0; arc < tails.length; arc++) {
      if (tails[arc] != LEFT_OUT) {
        lists[tails[arc]][--degree[tails[arc]]] = heads[arc];
        lists[heads[arc]][--degree[heads[arc]]] = tails[arc];
      }
    }
    int[] seenBy = new int[nodeCount];
    Arrays.fill(seenBy, -1);
    for (int node = 0; node < nodeCount; node++) {
      int distinct = 0;
      for (int other : lists[node]) {
        if (seenBy[other] != node) {
          seenBy[other] = node;
          lists[node][distinct++] = other;
        }
      }
      lists[node] = Arrays.copyOf(lists[node], distinct);
    }
    return lists;
  }
}
