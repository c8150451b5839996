package io.dualflow.solver.internal.capacity;

import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.problem.FlowProblem;
import java.util.Arrays;

/** Where a steep cost without a flow limit leaves the range of a double. */
public final class Overflow {
  /** Costs and prices count as overflowing from here, which leaves room to sum and derive them. */
  public static final double LARGEST = 1e280;

  private Overflow() {}

  /** For each arc, the flow from which it overflows; infinite if all the demand is less. */
  public static double[] flows(FlowProblem problem) {
    ArcCosts costs = problem.costs();
    double demand = 0;
    for (int commodity = 0; commodity < problem.demand().commodityCount(); commodity++) {
      demand += problem.demand().amount(commodity);
    }
    double[] flows = new double[costs.arcCount()];
    Arrays.fill(flows, Double.POSITIVE_INFINITY);
    for (int arc = 0; arc < flows.length; arc++) {
      if (costs.flowLimit(arc) == Double.POSITIVE_INFINITY && overflows(costs, arc, demand)) {
        flows[arc] = lastSafeFlow(costs, arc, demand);
      }
    }
    return flows;
  }

  private static boolean overflows(ArcCosts costs, int arc, double flow) {
    // By convexity, the slope times the flow is at least the cost.
    return costs.slope(arc, flow) * Math.max(1, flow) > LARGEST;
  }

  /** Positive doubles are ordered as their bits are, so this bisects the exponent too. */
  private static double lastSafeFlow(ArcCosts costs, int arc, double unsafe) {
    long low = Double.doubleToLongBits(Double.MIN_NORMAL);
    long high = Double.doubleToLongBits(unsafe);
    while (high - low > 1) {
      long middle = (low + high) >>> 1;
      if (overflows(costs, arc, Double.longBitsToDouble(middle))) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return Double.longBitsToDouble(low);
  }
}
