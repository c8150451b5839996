package io.dualflow.solver.internal.paths;

import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.method.FlowRun;
import org.jspecify.annotations.Nullable;

/**
 * Each arc's marginal cost while flow is shifted. Allocates nothing; one thread calls it, and the
 * balancer's threads draw its tangents.
 *
 * <p>An arc with a flow limit has a <em>ceiling</em> below it, past which the price stays on the
 * tangent. Overloaded arcs thus have finite prices, and the ceilings rise until none is reached. A
 * steep cost has a fixed ceiling where it would overflow.
 */
public final class ArcPrices implements PriceModel {
  final Tangents tangents;

  private final BalanceSettings settings;
  private final double tangentReach;
  private final ArcCosts costs;
  private final @Nullable KinkedCosts kinked;
  private final double[] limit;
  private final double[] ceiling;
  private final double[] scratch = new double[3];

  /** Follows these costs, which are the run's own or a smooth stand-in for them. */
  public ArcPrices(FlowRun run, ArcCosts costs, BalanceSettings settings) {
    this.settings = settings;
    tangentReach = settings.tangentReach();
    this.costs = costs;
    kinked = costs instanceof KinkedCosts own ? own : null;
    tangents = new Tangents(costs.arcCount());
    limit = new double[costs.arcCount()];
    ceiling = new double[limit.length];
    for (int arc = 0; arc < limit.length; arc++) {
      limit[arc] = costs.flowLimit(arc);
      ceiling[arc] = Math.min(settings.firstCeiling() * limit[arc], run.overflowFlow(arc));
    }
  }

  boolean hasKinks() {
    return kinked != null;
  }

  /** Starts from these flows, and writes their prices. */
  public void reset(double[] flows, double[] prices) {
    tangents.reset(this, flows);
    for (int arc = 0; arc < limit.length; arc++) {
      prices[arc] = Math.max(costs.minimumPrice(arc), tangents.price(arc));
    }
  }

  /** Whether the prices of the last {@link #reset} were the true ones, with no ceiling passed. */
  public boolean areMarginalCosts() {
    for (int arc = 0; arc < limit.length; arc++) {
      if (tangents.anchor[arc] > ceiling[arc]) {
        return false;
      }
    }
    return true;
  }

  /** Lets each price rise somewhat above what these flows pay now, but only so fast. */
  public void moveCeilings(double[] flows) {
    for (int arc = 0; arc < limit.length; arc++) {
      if (limit[arc] < Double.POSITIVE_INFINITY) {
        tangent(arc, flows[arc], scratch);
        double price =
            Math.min(
                settings.headroom() * scratch[0],
                settings.ceilingRise() * costs.slope(arc, ceiling[arc]));
        double flow = Math.min(costs.flowAt(arc, price), (1 - 1e-12) * limit[arc]);
        ceiling[arc] = Math.max(settings.firstCeiling() * limit[arc], flow);
      }
    }
  }

  @Override
  public void tangent(int arc, double flow, double[] out) {
    double at = Math.max(0, Math.min(flow, ceiling[arc]));
    costs.expand(arc, at, out);
    // A cost whose power is below 1 is infinitely steep at 0, where no shift could then start.
    double slope = out[2] < Double.POSITIVE_INFINITY ? out[2] : 0;
    out[0] = out[1] + slope * Math.max(0, flow - at);
    out[1] = slope;
    out[2] =
        kinked != null
            ? kinked.distanceToKink(arc, flow)
            : costs.isLinear(arc)
                ? Double.POSITIVE_INFINITY
                : tangentReach * Math.min(at, limit[arc] - at) + Math.max(0, flow - at);
  }

  /** Draws the tangent anew wherever the flow has moved. */
  public void redraw() {
    tangents.redraw();
  }

  public double flow(int arc) {
    return tangents.flow(arc);
  }

  public double price(int arc) {
    return tangents.price(arc);
  }
}
