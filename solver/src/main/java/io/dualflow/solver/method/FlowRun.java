package io.dualflow.solver.method;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.PathSink;
import io.dualflow.oracle.internal.piece.PieceOracle;
import io.dualflow.oracle.internal.piece.Pieces;
import io.dualflow.oracle.internal.piece.SourceOracle;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.cost.LinearCosts;
import io.dualflow.solver.internal.capacity.Anchor;
import io.dualflow.solver.internal.capacity.CapacityCheck;
import io.dualflow.solver.internal.capacity.Overflow;
import io.dualflow.solver.internal.capacity.OverloadProof;
import io.dualflow.solver.problem.FlowProblem;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A method's view of a flow problem. Every oracle call and every candidate flow passes through
 * here, so the bounds are computed in one place, from the prices and flows that are kept with them.
 */
public final class FlowRun extends Run {
  private static final double NEAR_TIE = 1e-13;

  /** The share of a sum that its rounding may come to. */
  private static final double SUM_ROUNDING = 1e-14;

  /** Rounding below this share of a bound is not taken off, so that exact bounds stay exact. */
  private static final double NEGLIGIBLE = 1e-12;

  private final FlowProblem problem;
  private final ArcCosts costs;
  private final Oracle oracle;
  private final CapacityCheck capacityCheck;
  private final @Nullable OverloadProof overloadProof;
  private final @Nullable Anchor anchor;
  private final double[] bestPrices;
  private final double[] bestFlows;
  private final double[] overflowFlows;
  private boolean anchored;
  private int bottleneck = -1;
  private double dualValue;
  private double knownRelativeGap = Double.NaN;
  private long flowsKept;

  /**
   * A run without bounds, for driving a method by hand. The oracle must be set up for the problem's
   * graph and demand, and stays the caller's to close.
   *
   * @throws IllegalArgumentException if there are several vehicle classes, which only a solve can
   *     lay out for a method
   */
  public FlowRun(FlowProblem problem, Oracle oracle, PhaseClock clock) {
    super(clock);
    if (problem.classes().size() > 1) {
      throw new IllegalArgumentException(
          "a method that is driven by hand cannot do vehicle classes");
    }
    this.problem = problem;
    this.oracle = oracle;
    costs = problem.costs();
    capacityCheck = new CapacityCheck(problem);
    overloadProof =
        costs instanceof LinearCosts ? new OverloadProof(problem, shortestTotal()) : null;
    anchor = costs instanceof LinearCosts ? new Anchor(costs) : null;
    overflowFlows = Overflow.flows(problem);
    bestPrices = new double[costs.arcCount()];
    bestFlows = new double[costs.arcCount()];
  }

  private ToDoubleFunction<double[]> shortestTotal() {
    double[] unusedFlows = new double[costs.arcCount()];
    return lengths -> {
      clock().enter(Phase.ORACLE);
      double shortest = oracle.route(lengths, unusedFlows);
      clock().leave();
      return shortest;
    };
  }

  /** The problem whose arcs index all prices and flows here. */
  public FlowProblem problem() {
    return problem;
  }

  /**
   * The flow from which an arc's cost or price is too large to compute with; a method should stay
   * below it. Infinite if all the demand is less, or if the arc has a flow limit.
   */
  public double overflowFlow(int arc) {
    return overflowFlows[arc];
  }

  /**
   * Calls the oracle, and keeps the prices if they give the best lower bound so far.
   *
   * @param prices each at least its arc's minimum price, and equal to it on a linear arc
   * @param flows receives the all-or-nothing flows
   * @return demand times shortest distance, summed
   */
  public double route(double[] prices, double[] flows) {
    clock().enter(Phase.ORACLE);
    double shortest = oracle.route(prices, flows);
    clock().leave();
    offerPrices(prices, shortest);
    return shortest;
  }

  /** Like {@link #route}, but reports the shortest paths that beat their commodities' cutoffs. */
  public double findPaths(double[] prices, double[] cutoffs, PathSink sink) {
    clock().enter(Phase.ORACLE);
    double shortest = oracle.findPaths(prices, cutoffs, sink);
    clock().leave();
    offerPrices(prices, shortest);
    return shortest;
  }

  /** Internal: what the paths of {@link #findPieces} are made of. Ask once. */
  public Pieces pieces() {
    return oracle instanceof PieceOracle own ? own.pieces() : new Pieces(costs.arcCount());
  }

  /** Internal: like {@link #findPaths}, but in pieces longer than arcs if the oracle has any. */
  public double findPieces(double[] prices, double[] cutoffs, PathSink sink) {
    if (!(oracle instanceof PieceOracle own)) {
      return findPaths(prices, cutoffs, sink);
    }
    clock().enter(Phase.ORACLE);
    double shortest = own.findPieces(prices, cutoffs, sink);
    clock().leave();
    offerPrices(prices, shortest);
    return shortest;
  }

  /** Internal: the oracle itself. A call that bypasses the run gives no bound. */
  public Oracle oracle() {
    return oracle;
  }

  /** Internal: like {@link #findPieces}, but leaves the paths with the {@link #oracle}. */
  public double tracePieces(double[] prices, double[] cutoffs) {
    clock().enter(Phase.ORACLE);
    double shortest = ((SourceOracle) oracle).tracePieces(prices, cutoffs, 0, 1);
    clock().leave();
    offerPrices(prices, shortest);
    return shortest;
  }

  private void offerPrices(double[] prices, double shortest) {
    if (overloadProof != null && infeasibility() != null) {
      // The prices that prove it must stay.
      return;
    }
    double conjugate = costs.totalConjugate(prices);
    // Prices so high that a sum overflows are a step too far, and bound nothing.
    if (Double.isInfinite(shortest) || Double.isInfinite(conjugate)) {
      dualValue = Double.NEGATIVE_INFINITY;
      return;
    }
    dualValue = shortest - conjugate;
    if (dualValue > lower()) {
      allowRoundingOf(shortest);
    }
    if (raiseLower(dualValue - doubtIn(shortest))) {
      System.arraycopy(prices, 0, bestPrices, 0, bestPrices.length);
    }
    if (upper() == Double.POSITIVE_INFINITY) {
      checkCapacities(prices, shortest);
    }
  }

  /**
   * On links that every routing fills, prices can drift up at no loss, until the dual value is only
   * the rounding of its two sums. The luckiest such value must not become the bound.
   */
  private double doubtIn(double shortest) {
    return costs instanceof LinearCosts
        ? Math.max(0, SUM_ROUNDING * shortest - NEGLIGIBLE * Math.abs(dualValue))
        : 0;
  }

  private void checkCapacities(double[] prices, double shortest) {
    if (overloadProof == null) {
      if (capacityCheck.provesOverload(prices, shortest)) {
        bottleneck = capacityCheck.tightest(prices);
        declareInfeasible(capacityCheck.explain(prices, shortest));
      }
    } else if (overloadProof.isFoundAt(prices, dualValue)) {
      bottleneck = overloadProof.bottleneck();
      raiseLower(overloadProof.writePrices(lower(), bestPrices));
      declareInfeasible(overloadProof.explain());
    }
  }

  /** One of the arcs that are too small, once {@link #infeasibility} is proved; until then -1. */
  public int bottleneck() {
    return bottleneck;
  }

  /** The dual function's value at the prices of the last oracle call. */
  public double dualValue() {
    return dualValue;
  }

  /**
   * Keeps the flows if they are the cheapest so far, and returns their cost. They must carry all
   * the demand, as any average of the oracle's flows does.
   */
  public double offerFlows(double[] flows) {
    double cost = costOf(flows);
    if (anchor != null && cost == Double.POSITIVE_INFINITY) {
      if (anchored) {
        double[] mix = anchor.pullIn(flows);
        keepIfCheapest(mix, costOf(mix));
      }
    } else {
      keepIfCheapest(flows, cost);
    }
    return cost;
  }

  private void keepIfCheapest(double[] flows, double cost) {
    if (cost <= upper()) {
      keep(flows, cost, Double.NaN);
    }
  }

  /**
   * Internal: from now on, offers that exceed hard capacities are mixed with these flows, which
   * must carry all the demand and stay below every capacity.
   */
  public void anchorAt(double[] flows) {
    Objects.requireNonNull(anchor, "only linear costs take an anchor").moveTo(flows);
    anchored = true;
  }

  /**
   * Internal: offers flows whose relative gap is known. Near the optimum the cost changes by less
   * than its rounding while that gap still falls, so the later flows win a near tie.
   */
  public void offerMeasuredFlows(double[] flows, double relativeGap) {
    double cost = costOf(flows);
    if (cost <= upper() * (1 + NEAR_TIE)) {
      keep(flows, cost, relativeGap);
    }
  }

  private double costOf(double[] flows) {
    double cost = costs.totalValue(flows);
    requireNumber(cost);
    return cost;
  }

  private void keep(double[] flows, double cost, double relativeGap) {
    flowsKept++;
    setUpper(cost);
    System.arraycopy(flows, 0, bestFlows, 0, bestFlows.length);
    knownRelativeGap = relativeGap;
    // No relative gap closes on 0, but no cost is negative, as the lowest prices show.
    if (cost == 0 && raiseLower(0)) {
      Arrays.setAll(bestPrices, costs::minimumPrice);
    }
  }

  /** Internal: the relative gap of {@link #bestFlows} if the method gave it, or else NaN. */
  public double knownRelativeGap() {
    return knownRelativeGap;
  }

  /** Internal: how often {@link #bestFlows} has changed. */
  public long flowsKept() {
    return flowsKept;
  }

  /** The prices that give {@link #lower}. Do not change them. */
  public double[] bestPrices() {
    return bestPrices;
  }

  /** The flows that give {@link #upper}. Do not change them. */
  public double[] bestFlows() {
    return bestFlows;
  }
}
