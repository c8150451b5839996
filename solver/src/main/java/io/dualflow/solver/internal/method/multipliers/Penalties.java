package io.dualflow.solver.internal.method.multipliers;

import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.cost.LinearCosts;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Each capacity's multiplier, and the penalty by which its surcharge rises with the flow. Allocates
 * nothing; one thread.
 */
final class Penalties {
  /** Beyond this stiffness, a flow's last digits would decide its price. */
  private static final double STIFFEST = 1e8;

  /** Ordinary detours raise the mean unit cost by less than this factor. */
  private static final double FAR_DEARER = 2;

  /** The arcs that have a capacity. */
  final int[] limited;

  final PenalizedCosts penalized;

  private final ArcCosts costs;
  private final MultiplierSettings settings;
  private final double[] multiplier;
  private final double[] stiffness;
  private final double[] earlierMiss;
  private double firstMeanCost = 1;
  private double meanCost = 1;

  Penalties(ArcCosts costs, MultiplierSettings settings) {
    this.costs = costs;
    this.settings = settings;
    limited = IntStream.range(0, costs.arcCount()).filter(arc -> !costs.isLinear(arc)).toArray();
    penalized = new PenalizedCosts(costs);
    multiplier = new double[costs.arcCount()];
    stiffness = new double[multiplier.length];
    Arrays.fill(stiffness, 1);
    earlierMiss = new double[multiplier.length];
  }

  /**
   * Takes the penalties' unit from the arcs that these flows use, or if those are free, from all.
   */
  void scaleTo(double[] flows) {
    double used = meanCostOf(flows);
    double all = 0;
    for (int arc = 0; arc < flows.length; arc++) {
      all += costs.minimumPrice(arc);
    }
    firstMeanCost = used > 0 ? used : all > 0 ? all / flows.length : 1;
    meanCost = firstMeanCost;
  }

  /**
   * Raises the unit once the flows have moved to far dearer arcs, such as those for unserved
   * demand. In the first unit, an arc without a multiplier would take any overload for nothing.
   */
  void follow(double[] flows) {
    meanCost = Math.max(firstMeanCost, meanCostOf(flows) / FAR_DEARER);
  }

  private double meanCostOf(double[] flows) {
    double paid = 0;
    double carried = 0;
    for (int arc = 0; arc < flows.length; arc++) {
      paid += costs.minimumPrice(arc) * flows[arc];
      carried += flows[arc];
    }
    return paid > 0 ? paid / carried : 0;
  }

  /**
   * Draws the penalized costs from the multipliers.
   *
   * @param margin the share of each capacity that the flow should leave free
   * @param factor multiplies the penalties
   */
  void apply(double margin, double factor) {
    for (int arc : limited) {
      double capacity = costs.flowLimit(arc);
      double unit = meanCost + settings.ownPenalty() * multiplier[arc];
      double penalty =
          Math.min(STIFFEST, factor * stiffness[arc]) * settings.penalty() * unit / capacity;
      penalized.set(arc, (1 - margin) * capacity, multiplier[arc], penalty);
    }
  }

  /** Makes the surcharges that these flows pay the multipliers. */
  void update(double[] flows) {
    for (int arc : limited) {
      multiplier[arc] = penalized.surcharge(arc, flows[arc]);
    }
  }

  /**
   * A multiplier that is far off shows as a flow that misses its capacity on the same side, by
   * about as much each time. Such an arc gets stiffer, and the others softer again.
   */
  void adapt(double[] flows) {
    for (int arc : limited) {
      double capacity = costs.flowLimit(arc);
      double miss = multiplier[arc] > 0 ? flows[arc] - capacity : 0;
      boolean slow =
          Math.abs(miss) > LinearCosts.TOLERANCE * capacity
              && earlierMiss[arc] != 0
              && miss / earlierMiss[arc] > settings.slowFall();
      stiffness[arc] =
          slow
              ? Math.min(STIFFEST, stiffness[arc] * settings.stiffen())
              : Math.max(1, stiffness[arc] / settings.stiffen());
      earlierMiss[arc] = miss;
    }
  }

  /** Writes each arc's unit cost plus its multiplier. */
  void writePrices(double[] prices) {
    for (int arc = 0; arc < prices.length; arc++) {
      prices[arc] = costs.minimumPrice(arc) + multiplier[arc];
    }
  }
}
