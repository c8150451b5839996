package io.dualflow.solver.internal.capacity;

import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.cost.LinearCosts;
import io.dualflow.solver.problem.FlowProblem;
import java.util.function.ToDoubleFunction;

/**
 * Proves that no routing fits hard capacities. With surcharges alone as lengths, every routing pays
 * at least the shortest-path total, and one that fits pays at most what the capacities are worth.
 *
 * <p>A try costs an oracle call. Without a solution the surcharges rise for ever, so one is made
 * once the capacities are worth more than the first lower bound, and whenever their worth or the
 * number of calls has doubled. Allocates nothing; one thread.
 */
public final class OverloadProof {
  /** Twice the tolerance leaves room for the rounding of the two sums. */
  private static final double FULL = 1 + 2 * LinearCosts.TOLERANCE;

  private static final int FIRST_WAIT = 64;

  private final ArcCosts costs;
  private final CapacityCheck check;
  private final ToDoubleFunction<double[]> shortestTotal;
  private final double[] surcharges;
  private final double[] raised;

  /** No routing on simple paths that fits costs more. */
  private final double dearest;

  private long calls;
  private long dueCalls = FIRST_WAIT;
  private double dueWorth;
  private double shortest;
  private double worth;

  /** {@code shortestTotal} gives demand times shortest distance, summed, at any lengths. */
  public OverloadProof(FlowProblem problem, ToDoubleFunction<double[]> shortestTotal) {
    this.shortestTotal = shortestTotal;
    costs = problem.costs();
    check = new CapacityCheck(problem);
    surcharges = new double[costs.arcCount()];
    raised = new double[surcharges.length];
    double demand = 0;
    for (int commodity = 0; commodity < problem.demand().commodityCount(); commodity++) {
      demand += problem.demand().amount(commodity);
    }
    double most = 0;
    for (int arc = 0; arc < surcharges.length; arc++) {
      most += costs.minimumPrice(arc) * Math.min(demand, FULL * costs.flowLimit(arc));
    }
    dearest = most;
  }

  /** Whether a try is due at these prices, which give this lower bound, and succeeds. */
  public boolean isFoundAt(double[] prices, double bound) {
    if (calls++ == 0) {
      dueWorth = Math.max(0, bound);
    }
    worth = costs.totalConjugate(prices);
    if (worth == 0 || (calls < dueCalls && worth <= dueWorth)) {
      return false;
    }
    dueCalls = Math.max(dueCalls, 2 * calls);
    dueWorth = Math.max(dueWorth, 2 * worth);
    for (int arc = 0; arc < surcharges.length; arc++) {
      surcharges[arc] = prices[arc] - costs.minimumPrice(arc);
    }
    shortest = shortestTotal.applyAsDouble(surcharges);
    return shortest > FULL * worth && Double.isFinite(shortest);
  }

  /**
   * Writes prices with the surcharges that were found, raised until their lower bound is above the
   * cost of any routing that fits, and above {@code known}.
   *
   * @return that bound
   */
  public double writePrices(double known, double[] prices) {
    double factor = Math.max(1, 2 * Math.max(known, dearest) / (shortest - worth));
    for (int arc = 0; arc < raised.length; arc++) {
      raised[arc] = costs.minimumPrice(arc) + factor * surcharges[arc];
    }
    // A limit may end the call, and the prices must then stay as they were.
    double bound = shortestTotal.applyAsDouble(raised) - costs.totalConjugate(raised);
    System.arraycopy(raised, 0, prices, 0, raised.length);
    return bound;
  }

  public int bottleneck() {
    return check.tightest(surcharges);
  }

  public String explain() {
    return check.explain(surcharges, shortest);
  }
}
