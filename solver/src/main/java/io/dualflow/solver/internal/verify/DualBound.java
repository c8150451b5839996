package io.dualflow.solver.internal.verify;

import static io.dualflow.solver.internal.format.text.Numbers.brief;

import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.VehicleClass;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What one set of prices proves about a problem, whatever the flows. */
public final class DualBound {
  /** A limit that may be reached is overloaded past this share, and another is full within it. */
  private static final double MARGIN = 1e-9;

  /** The share of a sum that its rounding may come to. */
  private static final double ROUNDING = 1e-14;

  /** Rounding below this share of the bound is not taken off, so that exact bounds stay exact. */
  private static final double NEGLIGIBLE = 1e-12;

  /** By arc. */
  final double[] prices;

  /** For each class, demand times shortest distance at these prices and its surcharges. */
  final double[] shortest;

  private final FlowProblem problem;

  /** Each price, by link, is moved to the nearest that its arc can have; NaN to the lowest. */
  public DualBound(FlowProblem problem, double[] linkPrices) {
    this.problem = problem;
    ArcCosts costs = problem.costs();
    prices = new double[costs.arcCount()];
    for (int arc = 0; arc < prices.length; arc++) {
      double price = linkPrices[problem.linkOf(arc)];
      boolean usable = Double.isFinite(price) && !costs.isLinear(arc);
      prices[arc] = usable ? Math.max(price, costs.minimumPrice(arc)) : costs.minimumPrice(arc);
    }
    PlainSearch search = new PlainSearch(problem.graph());
    shortest = new double[problem.classes().size()];
    double[] lengths = new double[prices.length];
    for (int k = 0; k < shortest.length; k++) {
      VehicleClass vehicles = problem.classes().get(k);
      Arrays.setAll(lengths, arc -> prices[arc] + vehicles.surcharge(arc));
      shortest[k] = search.total(vehicles.demand(), lengths);
    }
  }

  public double shortestTotal() {
    return Arrays.stream(shortest).sum();
  }

  /**
   * No routing costs less. A huge price on a full link is in both sums, and leaves only rounding
   * where they cancel, so that is taken off. Prices so high that the sums overflow prove nothing.
   */
  public double value() {
    double value = shortestTotal() - problem.costs().totalConjugate(prices);
    value -= Math.max(0, ROUNDING * shortestTotal() - NEGLIGIBLE * Math.abs(value));
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }

  /** Whether some arc has a capacity that flow may reach, at a finite cost. */
  static boolean hasHardLimits(ArcCosts costs) {
    return IntStream.range(0, costs.arcCount()).anyMatch(arc -> isHardLimit(costs, arc));
  }

  static boolean isHardLimit(ArcCosts costs, int arc) {
    double limit = costs.flowLimit(arc);
    return Double.isFinite(limit) && Double.isFinite(costs.value(arc, limit));
  }

  /**
   * Farkas's lemma: at any tolls on the limited arcs, a routing that fits pays no more than the
   * capacities are worth. The tolls tried are the prices, less the costs under hard limits.
   */
  void lookForOverload(Audit audit) {
    ArcCosts costs = problem.costs();
    boolean hard = hasHardLimits(costs);
    double[] tolls = new double[prices.length];
    double worth = 0;
    double mostWorth = 0;
    int dearest = 0;
    for (int arc = 0; arc < tolls.length; arc++) {
      if (Double.isFinite(costs.flowLimit(arc))) {
        tolls[arc] = prices[arc] - (hard ? costs.minimumPrice(arc) : 0);
        double own = tolls[arc] * costs.flowLimit(arc);
        worth += own;
        dearest = own > mostWorth ? arc : dearest;
        mostWorth = Math.max(mostWorth, own);
      }
    }
    double paid = worth > 0 ? new PlainSearch(problem.graph()).total(problem.demand(), tolls) : 0;
    if (Double.isFinite(paid) && paid > worth * (hard ? 1 + MARGIN : 1 - MARGIN / 10)) {
      audit.refuteInstance(
          "the prices prove that the demand does not fit: every routing fills some link to at least"
              + " "
              + brief(paid / worth)
              + " times its capacity, and "
              + Names.link(problem, problem.linkOf(dearest))
              + " is among the bottlenecks");
    }
  }
}
