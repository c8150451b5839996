package io.dualflow.solver.internal.steiner.bound;

import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.internal.steiner.state.DownwardSums;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;

/**
 * Turns the relaxation's rounded value into a true bound: cheaply by its worst possible error, or
 * closely by a second pass that rounds every sum down. Allocates nothing. One thread.
 */
final class DualRounding {
  /** Twice the relative error of one operation, which leaves room for this class's own rounding. */
  private static final double EPSILON = Math.ulp(1.0);

  private final SteinerGraph graph;
  private final int width;
  private final Dense dense;

  /** Times the multipliers' norm, it bounds the sum over all arcs of both ends' absolute rows. */
  private final double rowWeight;

  DualRounding(SteinerGraph graph, int width, Dense dense) {
    this.graph = graph;
    this.width = width;
    this.dense = dense;
    double squares = 0;
    for (int node = 0; node < graph.nodeCount; node++) {
      squares += (double) graph.degree(node) * graph.degree(node);
    }
    rowWeight = 2 * Math.sqrt(width * squares);
  }

  /** The most by which the value at this point, and all reduced costs together, can be wrong. */
  double worstError(double[] point, double value) {
    double norm = Math.sqrt(dense.dot(point, point, 0, point.length));
    double gains = 2.0 * (width + 4) * rowWeight * norm;
    double terms = Math.abs(value) + graph.fixedCost + 2 * Math.sqrt(2.0 * width) * norm;
    return EPSILON * (gains + ((double) graph.head.length + width) * terms);
  }

  /** A value at this point that is never too high, with the graph's fixed cost. */
  double valueRoundedDown(double[] point) {
    double value = 0;
    for (int arc = 0; arc < graph.head.length; arc++) {
      int from = graph.tail(arc) * width;
      int to = graph.head[arc] * width;
      double reduced = graph.cost[arc / 2];
      for (int k = 0; k < width; k++) {
        if (point[to + k] > point[from + k]) {
          reduced = DownwardSums.sum(reduced, DownwardSums.sum(point[from + k], -point[to + k]));
        }
      }
      value = DownwardSums.sum(value, Math.min(0, reduced));
    }
    for (int k = 0; k < Math.min(width, graph.terminals.length - 1); k++) {
      double source = point[graph.terminals[0] * width + k];
      value =
          DownwardSums.sum(
              value, DownwardSums.sum(point[graph.terminals[k + 1] * width + k], -source));
    }
    return DownwardSums.sum(value, graph.fixedCost);
  }
}
