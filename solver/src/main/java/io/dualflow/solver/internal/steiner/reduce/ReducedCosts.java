package io.dualflow.solver.internal.steiner.reduce;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;

/**
 * Reduced-cost fixing. A tree costs at least the dual bound plus its arcs' reduced costs, and a
 * tree through an arc also holds a path from the root to it, and one from it to a terminal.
 * Immutable.
 */
public final class ReducedCosts {
  final double[] ofArc;

  /** The most that a better tree's reduced costs add up to. */
  final double slack;

  final double[] fromRoot;
  final NearestTerminals toTerminal;
  private final SteinerGraph graph;

  public ReducedCosts(SteinerGraph graph, double[] ofArc, double slack, StopSignal stop) {
    this.graph = graph;
    this.ofArc = ofArc;
    this.slack = slack;
    fromRoot = graph.distancesFrom(graph.terminals[0], ofArc);
    toTerminal = new NearestTerminals(graph, 2, ofArc, 1, stop);
  }

  /** Marks the edges that would exceed the slack in either direction, and counts all marks. */
  public int markDear(boolean[] dropped) {
    int count = 0;
    for (int edge = 0; edge < dropped.length; edge++) {
      dropped[edge] |= leastThrough(edge) > slack;
      count += dropped[edge] ? 1 : 0;
    }
    return count;
  }

  double leastThrough(int edge) {
    return Math.min(through(2 * edge), through(2 * edge + 1));
  }

  private double through(int arc) {
    int head = graph.head[arc];
    int tail = graph.tail(arc);
    // Below an arc lies a terminal other than its own tail.
    int nearest = toTerminal.terminal(head, 0);
    boolean back = nearest != NearestTerminals.NONE && graph.terminals[nearest] == tail;
    return fromRoot[tail] + ofArc[arc] + toTerminal.distance(head, back ? 1 : 0);
  }
}
