package io.dualflow.solver;

import io.dualflow.solver.problem.FlowProblem;
import java.util.Arrays;

/** The answer to a flow problem, with the flows and prices that certify its bounds. */
public final class FlowResult extends Result {

  private final double[] flows;
  private final double[] prices;
  private final double relativeGap;

  FlowResult(
      Outcome outcome,
      String oracle,
      FlowProblem problem,
      double[] arcFlows,
      double[] arcPrices,
      double relativeGap) {
    super(outcome, oracle);
    this.relativeGap = relativeGap;
    flows = new double[problem.network().links().size()];
    prices = new double[flows.length];
    Arrays.fill(prices, Double.POSITIVE_INFINITY);
    for (int arc = 0; arc < arcFlows.length; arc++) {
      flows[problem.linkOf(arc)] = arcFlows[arc];
      prices[problem.linkOf(arc)] = arcPrices[arc];
    }
  }

  /** A copy of the flow on each link, in the network's order. Their cost is {@link #upper}. */
  public double[] flows() {
    return flows.clone();
  }

  /**
   * A copy of the price of each link; infinite if it is closed. Their dual value is {@link #lower}.
   */
  public double[] prices() {
    return prices.clone();
  }

  /** Traffic's gap at {@link #flows}, if the solve was asked to stop at one; otherwise NaN. */
  public double relativeGap() {
    return relativeGap;
  }
}
