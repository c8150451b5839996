package io.dualflow.solver.internal.method.multipliers;

import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.internal.paths.KinkedCosts;
import java.util.Arrays;

/**
 * The smooth stand-in for hard capacities: an arc's price is its unit cost up to a kink, and rises
 * in a straight line from there. Allocates nothing. Any thread may read it between changes.
 */
final class PenalizedCosts implements KinkedCosts {
  private final double[] unitCost;
  private final double[] kink;
  private final double[] steepness;

  /** Starts without any kink. */
  PenalizedCosts(ArcCosts costs) {
    unitCost = new double[costs.arcCount()];
    Arrays.setAll(unitCost, costs::minimumPrice);
    kink = new double[unitCost.length];
    Arrays.fill(kink, Double.POSITIVE_INFINITY);
    steepness = new double[unitCost.length];
  }

  /** Lets the surcharge be {@code multiplier} at the flow {@code aim}, and rise by the penalty. */
  void set(int arc, double aim, double multiplier, double penalty) {
    kink[arc] = aim - multiplier / penalty;
    steepness[arc] = penalty;
  }

  void lowerKink(int arc, double amount) {
    kink[arc] -= amount;
  }

  double surcharge(int arc, double flow) {
    return flow > kink[arc] ? steepness[arc] * (flow - kink[arc]) : 0;
  }

  @Override
  public double distanceToKink(int arc, double flow) {
    return Math.abs(flow - kink[arc]);
  }

  @Override
  public int arcCount() {
    return unitCost.length;
  }

  @Override
  public double value(int arc, double flow) {
    double start = Math.max(0, kink[arc]);
    double past = Math.max(0, flow - start);
    return unitCost[arc] * flow + past * (surcharge(arc, 0) + surcharge(arc, flow)) / 2;
  }

  @Override
  public double slope(int arc, double flow) {
    return unitCost[arc] + surcharge(arc, flow);
  }

  @Override
  public double curvature(int arc, double flow) {
    return flow >= kink[arc] ? steepness[arc] : 0;
  }

  @Override
  public double flowAt(int arc, double price) {
    return isLinear(arc) || price <= slope(arc, 0)
        ? 0
        : kink[arc] + (price - unitCost[arc]) / steepness[arc];
  }

  @Override
  public boolean isLinear(int arc) {
    return steepness[arc] == 0;
  }
}
