package io.dualflow.solver.internal.paths;

import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.method.FlowRun;
import org.jspecify.annotations.Nullable;

/**
 * Each arc's marginal cost while flow is shifted. It follows its tangent, which is drawn anew once
 * the flow has moved far. Allocates nothing; one thread.
 *
 * <p>An arc with a flow limit has a <em>ceiling</em> below it, past which the price stays on the
 * tangent. Overloaded arcs thus have finite prices, and the ceilings rise until none is reached. A
 * steep cost has a fixed ceiling where it would overflow.
 */
public final class ArcPrices {
  /** The four numbers that a shift touches lie together, in half a cache line. */
  private static final int PRICE = 0;

  private static final int SLOPE = 1;
  private static final int OFFSET = 2;
  private static final int REACH = 3;

  private final BalanceSettings settings;
  private final double tangentReach;
  private final ArcCosts costs;
  private final @Nullable KinkedCosts kinked;
  private final double[] cells;

  /** The flow at which the tangent was drawn. */
  private final double[] anchor;

  private final double[] limit;
  private final double[] ceiling;
  private final double[] expansion = new double[3];
  private boolean redrawn;

  /** The last detour that was measured: its length over the base path, and how fast that grows. */
  double excess;

  double curvature;

  /** Follows these costs, which are the run's own or a smooth stand-in for them. */
  public ArcPrices(FlowRun run, ArcCosts costs, BalanceSettings settings) {
    this.settings = settings;
    tangentReach = settings.tangentReach();
    this.costs = costs;
    kinked = costs instanceof KinkedCosts own ? own : null;
    anchor = new double[costs.arcCount()];
    cells = new double[4 * anchor.length];
    limit = new double[anchor.length];
    ceiling = new double[anchor.length];
    for (int arc = 0; arc < anchor.length; arc++) {
      limit[arc] = costs.flowLimit(arc);
      ceiling[arc] = Math.min(settings.firstCeiling() * limit[arc], run.overflowFlow(arc));
    }
  }

  /** Starts from these flows, and writes their prices. */
  public void reset(double[] flows, double[] prices) {
    for (int arc = 0; arc < anchor.length; arc++) {
      draw(arc, flows[arc]);
      prices[arc] = Math.max(costs.minimumPrice(arc), cells[4 * arc + PRICE]);
    }
  }

  /** Whether the prices of the last {@link #reset} were the true ones, with no ceiling passed. */
  public boolean areMarginalCosts() {
    for (int arc = 0; arc < anchor.length; arc++) {
      if (anchor[arc] > ceiling[arc]) {
        return false;
      }
    }
    return true;
  }

  /** Lets each price rise somewhat above what these flows pay now, but only so fast. */
  public void moveCeilings(double[] flows) {
    for (int arc = 0; arc < anchor.length; arc++) {
      if (limit[arc] < Double.POSITIVE_INFINITY) {
        draw(arc, flows[arc]);
        double price =
            Math.min(
                settings.headroom() * cells[4 * arc + PRICE],
                settings.ceilingRise() * costs.slope(arc, ceiling[arc]));
        double flow = Math.min(costs.flowAt(arc, price), (1 - 1e-12) * limit[arc]);
        ceiling[arc] = Math.max(settings.firstCeiling() * limit[arc], flow);
      }
    }
  }

  private void draw(int arc, double flow) {
    double at = Math.max(0, Math.min(flow, ceiling[arc]));
    costs.expand(arc, at, expansion);
    // A cost whose power is below 1 is infinitely steep at 0, where no shift could then start.
    double slope = expansion[2] < Double.POSITIVE_INFINITY ? expansion[2] : 0;
    anchor[arc] = flow;
    cells[4 * arc + PRICE] = expansion[1] + slope * Math.max(0, flow - at);
    cells[4 * arc + SLOPE] = slope;
    cells[4 * arc + OFFSET] = 0;
    cells[4 * arc + REACH] =
        kinked != null
            ? kinked.distanceToKink(arc, flow)
            : costs.isLinear(arc)
                ? Double.POSITIVE_INFINITY
                : tangentReach * Math.min(at, limit[arc] - at) + Math.max(0, flow - at);
  }

  /** Draws the tangent anew wherever the flow has moved. */
  public void redraw() {
    for (int arc = 0; arc < anchor.length; arc++) {
      if (cells[4 * arc + OFFSET] != 0) {
        draw(arc, flow(arc));
      }
    }
  }

  public double flow(int arc) {
    return anchor[arc] + cells[4 * arc + OFFSET];
  }

  public double price(int arc) {
    return cells[4 * arc + PRICE];
  }

  double slope(int arc) {
    return cells[4 * arc + SLOPE];
  }

  /** Sets {@link #excess} and {@link #curvature}. */
  void measure(Detours detours, int column) {
    int[] arcs = detours.arcs;
    int middle = detours.bounds[3 * column + 1];
    int end = detours.bounds[3 * column + 2];
    double gained = 0;
    double lost = 0;
    double slopes = 0;
    for (int i = detours.bounds[3 * column]; i < middle; i++) {
      gained += cells[4 * arcs[i] + PRICE];
      slopes += cells[4 * arcs[i] + SLOPE];
    }
    for (int i = middle; i < end; i++) {
      lost += cells[4 * arcs[i] + PRICE];
      slopes += cells[4 * arcs[i] + SLOPE];
    }
    excess = gained - lost;
    curvature = slopes;
  }

  /** Moves flow onto a detour, and says whether any arc left its tangent on the way. */
  boolean shift(Detours detours, int column, double amount) {
    int[] arcs = detours.arcs;
    int middle = detours.bounds[3 * column + 1];
    int end = detours.bounds[3 * column + 2];
    redrawn = false;
    for (int i = detours.bounds[3 * column]; i < end; i++) {
      add(arcs[i], i < middle ? amount : -amount);
    }
    return redrawn;
  }

  void add(int arc, double amount) {
    int at = 4 * arc;
    double offset = cells[at + OFFSET] + amount;
    cells[at + OFFSET] = offset;
    cells[at + PRICE] += cells[at + SLOPE] * amount;
    if (Math.abs(offset) > cells[at + REACH]) {
      draw(arc, anchor[arc] + offset);
      redrawn = true;
    }
  }
}
