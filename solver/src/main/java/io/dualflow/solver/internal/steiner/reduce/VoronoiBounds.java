package io.dualflow.solver.internal.steiner.reduce;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.steiner.state.GraphEdit;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import java.util.Arrays;

/**
 * Drops what no better tree has, by Polzin and Vahdati Daneshmand's bound. A tree through a node
 * holds two paths from it to terminals, and each other terminal needs a way out of its own Voronoi
 * region: at least the region's <em>radius</em>. Allocates; one thread.
 */
public final class VoronoiBounds {
  private VoronoiBounds() {}

  /** {@code most} is what a better tree's edges in this graph can cost together. */
  public static SteinerGraph reduce(SteinerGraph graph, double most, StopSignal stop) {
    NearestTerminals nearest =
        new NearestTerminals(graph, 2, SteinerGraph.byArc(graph.cost), 0, stop);
    double[] radii = new double[graph.terminals.length];
    Arrays.fill(radii, Double.POSITIVE_INFINITY);
    for (int arc = 0; arc < graph.head.length; arc++) {
      int region = nearest.terminal(graph.tail(arc), 0);
      if (region != nearest.terminal(graph.head[arc], 0)) {
        radii[region] =
            Math.min(radii[region], nearest.distance(graph.tail(arc), 0) + graph.cost[arc / 2]);
      }
    }
    Arrays.sort(radii);
    double others = 0;
    for (int i = 0; i < radii.length - 2; i++) {
      others += radii[i];
    }
    GraphEdit edit = new GraphEdit(graph);
    for (int arc = 0; arc < graph.head.length; arc++) {
      int node = graph.head[arc];
      double beyond = graph.cost[arc / 2] + nearest.distance(graph.tail(arc), 0);
      double second = graph.isTerminal[node] ? beyond : Math.max(beyond, nearest.distance(node, 1));
      edit.dropped[arc / 2] |= others + nearest.distance(node, 0) + second > most;
    }
    return edit.apply();
  }
}
