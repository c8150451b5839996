package io.dualflow.solver.internal.steiner.reduce;

import io.dualflow.solver.internal.steiner.state.Frontier;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;

/**
 * Reduced-cost fixing. A tree costs at least the dual bound plus its arcs' reduced costs, and a
 * tree through an arc also holds a path from the root to it, and one from it to a terminal.
 * Allocates; one thread.
 */
public final class ReducedCosts {
  private ReducedCosts() {}

  /**
   * Marks the edges that would add more than {@code slack} in either direction, and counts all
   * marks.
   */
  public static int markDear(
      SteinerGraph graph, double[] reducedCosts, double slack, boolean[] dropped) {
    double[] fromRoot = distances(graph, reducedCosts, true);
    double[] toTerminal = distances(graph, reducedCosts, false);
    int count = 0;
    for (int edge = 0; edge < dropped.length; edge++) {
      double least = Double.POSITIVE_INFINITY;
      for (int arc = 2 * edge; arc < 2 * edge + 2; arc++) {
        if (graph.head[arc] != graph.terminals[0]) {
          least =
              Math.min(
                  least,
                  fromRoot[graph.tail(arc)] + reducedCosts[arc] + toTerminal[graph.head[arc]]);
        }
      }
      dropped[edge] |= least > slack;
      count += dropped[edge] ? 1 : 0;
    }
    return count;
  }

  private static double[] distances(SteinerGraph graph, double[] arcLengths, boolean fromRoot) {
    Frontier frontier = new Frontier(graph.nodeCount);
    for (int i = fromRoot ? 0 : 1; i < (fromRoot ? 1 : graph.terminals.length); i++) {
      frontier.offer(graph.terminals[i], 0, Frontier.NO_ARC);
    }
    while (!frontier.isEmpty()) {
      int node = frontier.next();
      for (int i = graph.entering.first[node]; i < graph.entering.first[node + 1]; i++) {
        int arc = graph.entering.items[i];
        frontier.offer(
            graph.tail(arc), frontier.label[node] + arcLengths[fromRoot ? arc ^ 1 : arc], arc);
      }
    }
    return frontier.label;
  }
}
