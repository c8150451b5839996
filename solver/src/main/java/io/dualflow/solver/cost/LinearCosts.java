package io.dualflow.solver.cost;

/**
 * A fixed cost for each unit of flow, under a hard capacity. Unlike other flow limits, a capacity
 * may be reached. An arc's price is its unit cost plus a <em>surcharge</em> for the capacity.
 */
public final class LinearCosts implements ArcCosts {
  /** Rounding may take a flow above its capacity by this share of it. */
  public static final double TOLERANCE = 1e-9;

  private final double[] unitCost;
  private final double[] capacity;

  /**
   * Copies the arrays, which are indexed by arc. An infinite capacity is no limit.
   *
   * @throws IllegalArgumentException if their lengths differ, a cost is negative or not finite, or
   *     a capacity is not positive
   */
  public LinearCosts(double[] unitCost, double[] capacity) {
    if (unitCost.length != capacity.length) {
      throw new IllegalArgumentException(
          unitCost.length + " costs, but " + capacity.length + " capacities");
    }
    this.unitCost = unitCost.clone();
    this.capacity = capacity.clone();
    for (int arc = 0; arc < capacity.length; arc++) {
      if (!(unitCost[arc] >= 0 && Double.isFinite(unitCost[arc]) && capacity[arc] > 0)) {
        throw new IllegalArgumentException(
            "arc " + arc + " has cost " + unitCost[arc] + " and capacity " + capacity[arc]);
      }
    }
  }

  @Override
  public int arcCount() {
    return capacity.length;
  }

  /** Infinite if the flow exceeds the capacity by more than the {@link #TOLERANCE}. */
  @Override
  public double value(int arc, double flow) {
    return flow > (1 + TOLERANCE) * capacity[arc] ? Double.POSITIVE_INFINITY : unitCost[arc] * flow;
  }

  @Override
  public double slope(int arc, double flow) {
    return unitCost[arc];
  }

  @Override
  public double curvature(int arc, double flow) {
    return 0;
  }

  @Override
  public double flowAt(int arc, double price) {
    return price > unitCost[arc] && !isLinear(arc) ? capacity[arc] : 0;
  }

  /** The surcharge times the capacity. */
  @Override
  public double conjugate(int arc, double price) {
    return price > unitCost[arc] ? (price - unitCost[arc]) * capacity[arc] : 0;
  }

  /** Whether the arc has no limit, and so no surcharge. */
  @Override
  public boolean isLinear(int arc) {
    return capacity[arc] == Double.POSITIVE_INFINITY;
  }

  @Override
  public double flowLimit(int arc) {
    return capacity[arc];
  }
}
