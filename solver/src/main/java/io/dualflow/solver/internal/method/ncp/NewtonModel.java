package io.dualflow.solver.internal.method.ncp;

import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.internal.paths.RampModel;
import java.util.Arrays;

/**
 * The second-order model (12) of Phi. Its curvature is the inverse of the cost's, so the price that
 * goes with a flow rises from the centre at the cost's own curvature.
 */
final class NewtonModel extends RampModel implements Master.SmoothModel {
  /** Closer together than this fraction, two flows give no secant that rounding could not spoil. */
  private static final double DISTINCT = 1e-4;

  private final ArcCosts costs;
  private final NcpSettings settings;
  private double centreValue;

  NewtonModel(ArcCosts costs, NcpSettings settings) {
    super(costs);
    this.settings = settings;
    this.costs = costs;
  }

  /**
   * Expands at {@code centre}. The flows and the gap so far choose the secants. While the centre
   * stays, none gets flatter, or the flows could swing between two sets of arcs.
   */
  void expand(double[] centre, double[] flows, double gap) {
    boolean stays = Arrays.equals(centre, anchorPrice);
    centreValue = -costs.totalConjugate(centre);
    double meanPrice = 0;
    for (double price : centre) {
      meanPrice += price / centre.length;
    }
    for (int arc = 0; arc < centre.length; arc++) {
      anchorPrice[arc] = centre[arc];
      anchorFlow[arc] = costs.flowAt(arc, centre[arc]);
      if (costs.isLinear(arc) || Double.isFinite(costs.flowLimit(arc))) {
        slope[arc] = costs.isLinear(arc) ? 0 : costs.curvature(arc, anchorFlow[arc]);
      } else {
        double slightRise =
            Math.max(1e-13, Math.min(gap, settings.secantRise()))
                * (floor[arc] > 0 ? floor[arc] : meanPrice > 0 ? meanPrice : 1);
        slope[arc] = Math.max(secant(arc, flows[arc], slightRise), stays ? slope[arc] : 0);
      }
    }
  }

  /**
   * BPR has no curvature at flow 0, and a tangent would freeze an unloaded arc's price. The secant
   * reaches to the arc's present flow, or at least to where the price has risen slightly.
   */
  private double secant(int arc, double flow, double slightRise) {
    double anchor = anchorFlow[arc];
    double other = flow;
    double highest = settings.steepest() * Math.max(anchorPrice[arc], slightRise);
    if (costs.slope(arc, flow) > highest) {
      other = costs.flowAt(arc, highest);
    }
    if (anchorPrice[arc] < floor[arc] + slightRise / 2
        && costs.slope(arc, flow) < floor[arc] + slightRise) {
      other = costs.flowAt(arc, floor[arc] + slightRise);
    }
    if (Math.abs(other - anchor) <= DISTINCT * anchor) {
      return costs.curvature(arc, anchor);
    }
    return other == anchor
        ? 0
        : Math.max(0, (costs.slope(arc, other) - anchorPrice[arc]) / (other - anchor));
  }

  @Override
  public double value(double[] prices) {
    double value = centreValue;
    for (int arc = 0; arc < prices.length; arc++) {
      double change = prices[arc] - anchorPrice[arc];
      value -= change == 0 ? 0 : change * (anchorFlow[arc] + change / (2 * slope[arc]));
    }
    return value;
  }
}
