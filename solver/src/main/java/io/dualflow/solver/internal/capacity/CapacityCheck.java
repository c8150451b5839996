package io.dualflow.solver.internal.capacity;

import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;
import java.util.Locale;

/**
 * Proves that demand cannot fit below the arcs' flow limits. At any prices, a routing pays at least
 * the shortest-path total; one that fits pays less than the capacities are worth.
 */
public final class CapacityCheck {
  /** Demand that fills the capacities this nearly counts as filling them. */
  private static final double FULL = 1 - 1e-10;

  private final FlowProblem problem;
  private final ArcCosts costs;

  public CapacityCheck(FlowProblem problem) {
    this.problem = problem;
    costs = problem.costs();
  }

  public boolean provesOverload(double[] prices, double shortest) {
    return shortest > 0 && Double.isFinite(shortest) && shortest >= FULL * worth(prices);
  }

  private double worth(double[] prices) {
    double worth = 0;
    for (int arc = 0; arc < costs.arcCount() && worth < Double.POSITIVE_INFINITY; arc++) {
      worth += worth(prices, arc);
    }
    return worth;
  }

  private double worth(double[] prices, int arc) {
    return prices[arc] > 0 ? prices[arc] * costs.flowLimit(arc) : 0;
  }

  /** The arc whose capacity is worth most. */
  public int tightest(double[] prices) {
    int tightest = 0;
    for (int arc = 1; arc < costs.arcCount(); arc++) {
      tightest = worth(prices, arc) > worth(prices, tightest) ? arc : tightest;
    }
    return tightest;
  }

  public String explain(double[] prices, double shortest) {
    Link link = problem.network().links().get(problem.linkOf(tightest(prices)));
    return String.format(
        Locale.ROOT,
        "the demand does not fit the capacities: every routing fills some link to at least %.4g%%"
            + " of its capacity, and link %d -> %d is among the bottlenecks; scale the demand down",
        Math.floor(1000 * shortest / worth(prices) + 1e-6) / 10,
        link.from(),
        link.to());
  }
}
