package io.dualflow.solver.internal.steiner.bound;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.steiner.state.DownwardSums;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;

/** A dual's reduced costs, with what they prove. Immutable. */
public final class Residual {
  private final double[] reducedCosts;
  private final double slack;

  private Residual(double[] reducedCosts, double slack) {
    this.reducedCosts = reducedCosts;
    this.slack = slack;
  }

  public double[] reducedCosts() {
    return reducedCosts;
  }

  /** A tree whose reduced costs sum to more than this is no better one. */
  public double slack() {
    return slack;
  }

  public static Residual of(SteinerDual dual) {
    return new Residual(dual.reducedCosts, dual.slack());
  }

  /**
   * After a dual ascent on these reduced costs. A volume method leaves a little slack on every arc,
   * and the ascent turns that into about a third of the gap.
   */
  public Residual ascended(SteinerGraph graph, StopSignal stop) {
    if (!(slack > 0 && slack < Double.POSITIVE_INFINITY)) {
      return this;
    }
    // Rounded down to these steps, the ascent's sums are exact.
    double step = Math.scalb(1.0, Math.getExponent(slack) - 20);
    double[] costs = new double[reducedCosts.length];
    for (int arc = 0; arc < costs.length; arc++) {
      costs[arc] = step * Math.floor(Math.min(reducedCosts[arc], 2 * slack) / step);
    }
    double gained = new DualAscent(graph, costs, new boolean[costs.length], stop).bound;
    return new Residual(costs, -DownwardSums.sum(gained, -slack));
  }

  /** A bound on the graph's trees, given the cutoff at which the slack was taken. */
  public double bound(double cutoff) {
    return slack < 0 ? Double.POSITIVE_INFINITY : DownwardSums.sum(cutoff, -slack);
  }
}
