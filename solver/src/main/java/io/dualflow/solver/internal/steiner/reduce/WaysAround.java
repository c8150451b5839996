package io.dualflow.solver.internal.steiner.reduce;

import io.dualflow.solver.internal.steiner.state.Frontier;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;

/**
 * Short paths that avoid one edge, and all that have been dropped. A search goes on where the last
 * one from its node stopped. Allocates only at the start; one thread.
 */
final class WaysAround {
  static final int NO_EDGE = -1;

  private static final int MOST_ARCS = 400;

  /** The edge to avoid. */
  int edge = NO_EDGE;

  /** Arcs scanned in all. */
  long work;

  private final SteinerGraph graph;
  private final boolean[] dropped;
  private final Frontier frontier;
  private int source = -1;
  private int arcsLeft;
  private double radius;

  WaysAround(SteinerGraph graph, boolean[] dropped) {
    this.graph = graph;
    this.dropped = dropped;
    frontier = new Frontier(graph.nodeCount);
  }

  void avoid(int newEdge) {
    edge = newEdge;
    source = -1;
  }

  boolean exists(int from, int to, double mostLength) {
    if (from != source) {
      source = from;
      arcsLeft = MOST_ARCS;
      radius = 0;
      frontier.clear();
      frontier.offer(from, 0, Frontier.NO_ARC);
    }
    while (frontier.label[to] > mostLength
        && radius < mostLength
        && arcsLeft > 0
        && !frontier.isEmpty()) {
      scan(frontier.next());
    }
    return frontier.label[to] <= mostLength;
  }

  private void scan(int node) {
    radius = frontier.label[node];
    int count = Math.min(arcsLeft, graph.degree(node));
    for (int i = graph.entering.first[node]; i < graph.entering.first[node] + count; i++) {
      int arc = graph.entering.items[i];
      if (arc / 2 != edge && !dropped[arc / 2]) {
        frontier.offer(graph.tail(arc), radius + graph.cost[arc / 2], arc);
      }
    }
    arcsLeft -= count;
    work += count;
  }
}
