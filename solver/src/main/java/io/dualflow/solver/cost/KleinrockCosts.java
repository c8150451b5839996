package io.dualflow.solver.cost;

/** Kleinrock's delay {@code flow / (capacity - flow)}. An arc of infinite capacity is free. */
public final class KleinrockCosts implements ArcCosts {
  private final double[] capacity;

  /**
   * Copies the capacities, which are indexed by arc and in the unit of flow.
   *
   * @throws IllegalArgumentException if one is not positive
   */
  public KleinrockCosts(double[] capacity) {
    this.capacity = capacity.clone();
    for (int arc = 0; arc < capacity.length; arc++) {
      if (!(capacity[arc] > 0)) {
        throw new IllegalArgumentException("arc " + arc + " has capacity " + capacity[arc]);
      }
    }
  }

  @Override
  public int arcCount() {
    return capacity.length;
  }

  @Override
  public double value(int arc, double flow) {
    return flow >= capacity[arc] ? Double.POSITIVE_INFINITY : flow / slack(arc, flow);
  }

  private double slack(int arc, double flow) {
    return flow > 0 ? capacity[arc] - flow : capacity[arc];
  }

  @Override
  public double slope(int arc, double flow) {
    if (flow <= 0 || isLinear(arc)) {
      return minimumPrice(arc);
    }
    double slack = capacity[arc] - flow;
    return slack > 0 ? capacity[arc] / (slack * slack) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double curvature(int arc, double flow) {
    return flow >= capacity[arc]
        ? Double.POSITIVE_INFINITY
        : 2 * slope(arc, flow) / slack(arc, flow);
  }

  @Override
  public void expand(int arc, double flow, double[] out) {
    if (flow <= 0 || flow >= capacity[arc] || isLinear(arc)) {
      ArcCosts.super.expand(arc, flow, out);
      return;
    }
    double inverse = 1 / (capacity[arc] - flow);
    out[0] = flow * inverse;
    out[1] = capacity[arc] * inverse * inverse;
    out[2] = 2 * out[1] * inverse;
  }

  @Override
  public double flowAt(int arc, double price) {
    return isLinear(arc) ? 0 : Math.max(0, capacity[arc] - Math.sqrt(capacity[arc] / price));
  }

  @Override
  public double conjugate(int arc, double price) {
    double excess = isLinear(arc) ? 0 : Math.sqrt(capacity[arc] * price) - 1;
    return excess * excess;
  }

  @Override
  public boolean isLinear(int arc) {
    return capacity[arc] == Double.POSITIVE_INFINITY;
  }

  @Override
  public double flowLimit(int arc) {
    return capacity[arc];
  }

  @Override
  public double minimumPrice(int arc) {
    return 1 / capacity[arc];
  }
}
