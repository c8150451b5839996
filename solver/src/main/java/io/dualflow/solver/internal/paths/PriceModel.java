package io.dualflow.solver.internal.paths;

/** Each arc's price, as a continuous, non-decreasing function of its flow. */
public interface PriceModel {
  /**
   * Writes the price at this flow, its derivative, and how far the flow may move either way before
   * that tangent must be drawn anew. Several threads may call it at once.
   */
  void tangent(int arc, double flow, double[] out);

  /**
   * Lets a model with weights of its own fit them to the flows, and returns how far from optimal
   * they were. The prices may then have changed.
   */
  default double rebalance(double[] flows) {
    return 0;
  }
}
