package io.dualflow.solver.internal.paths;

/** The arcs' side of the sparse QP: each price is a continuous, non-decreasing function of flow. */
public interface PriceModel {
  /** Writes the arc's price at this flow, and the price's derivative. */
  void price(int arc, double flow, double[] prices, double[] slopes);

  /**
   * Lets a model with weights of its own fit them to the flows, and returns how far from optimal
   * they were. The prices may then have changed.
   */
  default double rebalance(double[] flows) {
    return 0;
  }
}
