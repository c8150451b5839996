package io.dualflow.solver.cost;

/**
 * A convex, non-decreasing cost of the flow on each arc, with cost 0 at flow 0. Below flow 0 each
 * cost continues as a straight line, so its conjugate is finite only from {@link #minimumPrice} up.
 *
 * <p>Implementations are immutable and should not allocate.
 */
public interface ArcCosts {
  /** Arcs are numbered from 0 to one less than this. */
  int arcCount();

  /** The cost of a flow; infinite from {@link #flowLimit} on. */
  double value(int arc, double flow);

  /** The marginal cost: the price at which {@code flow} is the best flow. */
  double slope(int arc, double flow);

  /** The second derivative. */
  double curvature(int arc, double flow);

  /** The inverse of {@link #slope}; 0 at the minimum price, and on a linear arc. */
  double flowAt(int arc, double price);

  /** Whether the cost is proportional to the flow. Such an arc has one possible price. */
  boolean isLinear(int arc);

  /** The flow that the arc must stay below. */
  default double flowLimit(int arc) {
    return Double.POSITIVE_INFINITY;
  }

  /** The slope at flow 0, below which the conjugate is infinite. */
  default double minimumPrice(int arc) {
    return slope(arc, 0);
  }

  /** The largest {@code price * flow - value(flow)}, for a price that the arc can have. */
  default double conjugate(int arc, double price) {
    double flow = flowAt(arc, price);
    return price * flow - value(arc, flow);
  }

  /**
   * Writes value, slope and curvature to {@code out[0..2]}. Override it to share work among them.
   */
  default void expand(int arc, double flow, double[] out) {
    out[0] = value(arc, flow);
    out[1] = slope(arc, flow);
    out[2] = curvature(arc, flow);
  }

  /** The sum of {@link #value} over all arcs. */
  default double totalValue(double[] flows) {
    double total = 0;
    for (int arc = 0; arc < arcCount(); arc++) {
      total += value(arc, flows[arc]);
    }
    return total;
  }

  /** The sum of {@link #conjugate} over all arcs. */
  default double totalConjugate(double[] prices) {
    double total = 0;
    for (int arc = 0; arc < arcCount(); arc++) {
      total += conjugate(arc, prices[arc]);
    }
    return total;
  }
}
