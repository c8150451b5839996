package io.dualflow.solver.internal.capacity;

import io.dualflow.solver.cost.ArcCosts;

/**
 * Flows that carry all demand and stay below every capacity. A mix of them with other such flows
 * carries it too. Allocates nothing; one thread.
 */
public final class Anchor {
  private final ArcCosts costs;
  private final double[] roomy;
  private final double[] mix;

  public Anchor(ArcCosts costs) {
    this.costs = costs;
    roomy = new double[costs.arcCount()];
    mix = new double[roomy.length];
  }

  public void moveTo(double[] flows) {
    System.arraycopy(flows, 0, roomy, 0, roomy.length);
  }

  /** The nearest flows that fit, on the line from these to the anchor. The array is reused. */
  public double[] pullIn(double[] flows) {
    double kept = 1;
    for (int arc = 0; arc < mix.length; arc++) {
      double capacity = costs.flowLimit(arc);
      if (flows[arc] > capacity) {
        kept = Math.min(kept, (capacity - roomy[arc]) / (flows[arc] - roomy[arc]));
      }
    }
    for (int arc = 0; arc < mix.length; arc++) {
      mix[arc] = kept * flows[arc] + (1 - kept) * roomy[arc];
    }
    return mix;
  }
}
