package io.dualflow.solver.internal.paths;

import io.dualflow.oracle.internal.machine.StopSignal;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Balances the choices by Gauss-Seidel sweeps of one-dimensional Newton steps. After each sweep,
 * all choices move on together in the direction of the last two, which couples them as conjugate
 * gradients would. Allocates only to grow; one thread.
 */
public final class PieceBalancer {

  private final BalanceSettings settings;
  private final RouteChoices choices;
  private final Detours detours;
  private final ArcPrices prices;
  private final double[] earlierArcFlows;
  private double[] earlierFlows = new double[0];

  /**
   * The choices that used several columns in the last full sweep; the others rest until the next.
   */
  private int[] splitChoices = new int[0];

  private int splitCount;
  private long sweeps;

  /** Arcs visited in this call. It stands in for time, so that a solve repeats exactly. */
  private long work;

  /** What the last sweep found the flows to pay above their cheapest columns. */
  private double imbalance;

  public PieceBalancer(
      RouteChoices choices, ArcPrices prices, int arcCount, BalanceSettings settings) {
    this.settings = settings;
    this.choices = choices;
    this.prices = prices;
    detours = choices.detours;
    earlierArcFlows = new double[arcCount];
  }

  public long sweeps() {
    return sweeps;
  }

  /** Sweeps until the imbalance is at most {@code aim}, or {@code enough} past the budget. */
  public void balance(double aim, double enough, long budget, StopSignal stop) {
    splitChoices = IntArrays.grow(splitChoices, choices.count);
    earlierFlows = DoubleArrays.grow(earlierFlows, choices.columnCount());
    work = 0;
    int untilFull = 0;
    for (int sweep = 0; ; sweep++) {
      stop.check();
      boolean full = untilFull == 0;
      if (full && sweep > 0) {
        prices.redraw();
      }
      sweep(full);
      untilFull = full ? settings.fullSweep() - 1 : untilFull - 1;
      if (work > budget
          && (imbalance <= Math.max(aim, enough) || work > settings.mostBudgets() * budget)) {
        return;
      }
      if (imbalance > aim) {
        extrapolate(sweep == 0 ? 0 : momentum());
      } else if (full || sweep < settings.fullSweep()) {
        return;
      } else {
        untilFull = 0;
      }
    }
  }

  private void sweep(boolean full) {
    sweeps++;
    work += earlierArcFlows.length;
    imbalance = 0;
    if (full) {
      splitCount = 0;
      for (int choice = 0; choice < choices.count; choice++) {
        splitChoices[splitCount] = choice;
        splitCount += visit(choice) ? 1 : 0;
      }
    } else {
      for (int i = 0; i < splitCount; i++) {
        visit(splitChoices[i]);
      }
    }
  }

  /** Levels each column with the base, and says whether the choice then uses several. */
  private boolean visit(int choice) {
    double[] flow = choices.flow;
    int first = choices.first[choice];
    int end = choices.first[choice + 1];
    boolean many = end - first > 2;
    if (many && flow[choices.base[choice]] == 0) {
      choices.rebase(choice);
    }
    int base = choices.base[choice];
    boolean split = false;
    for (int column = first; column < end; column++) {
      if (column != base) {
        level(column, base);
        split |= flow[column] > 0 && (many || flow[base] > 0);
      }
    }
    return split;
  }

  private void level(int column, int base) {
    prices.measure(detours, column);
    work += detours.length(column);
    double excess = prices.excess;
    double room = choices.flow[excess > 0 ? column : base];
    if (room > 0 && excess != 0) {
      imbalance += room * Math.abs(excess);
      double amount = -Math.copySign(Math.min(room, Math.abs(excess) / prices.curvature), excess);
      if (move(column, base, amount)) {
        takeBackOvershoot(column, base, amount, excess);
      }
    }
  }

  /** Where the prices bent upward under a step, the secant says how much of it to keep. */
  private void takeBackOvershoot(int column, int base, double step, double excessBefore) {
    OvershootSettings shortening = settings.shortening();
    double amount = step;
    for (int i = 0; i < shortening.corrections(); i++) {
      prices.measure(detours, column);
      double ratio = prices.excess / excessBefore;
      if (ratio > -shortening.overshoot()) {
        return;
      }
      double kept = amount * Math.max(shortening.leastKept(), 1 / (1 - ratio));
      move(column, base, kept - amount);
      amount = kept;
    }
  }

  private boolean move(int column, int base, double amount) {
    choices.flow[column] += amount;
    choices.flow[base] -= amount;
    work += detours.length(column);
    return prices.shift(detours, column, amount);
  }

  /** The best share of the move since the last sweep's end to make again. */
  private double momentum() {
    double slope = 0;
    double curvature = 0;
    for (int arc = 0; arc < earlierArcFlows.length; arc++) {
      double move = prices.flow(arc) - earlierArcFlows[arc];
      slope += prices.price(arc) * move;
      curvature += prices.slope(arc) * move * move;
    }
    return slope < 0 ? Math.min(settings.momentum(), -slope / curvature) : 0;
  }

  private void extrapolate(double share) {
    for (int arc = 0; arc < earlierArcFlows.length; arc++) {
      double now = prices.flow(arc);
      if (share > 0) {
        prices.add(arc, share * (now - earlierArcFlows[arc]));
      }
      earlierArcFlows[arc] = now;
    }
    double[] flow = choices.flow;
    if (share == 0) {
      System.arraycopy(flow, 0, earlierFlows, 0, choices.columnCount());
      return;
    }
    for (int choice = 0; choice < choices.count; choice++) {
      boolean negative = false;
      for (int column = choices.first[choice]; column < choices.first[choice + 1]; column++) {
        double now = flow[column];
        flow[column] += share * (now - earlierFlows[column]);
        earlierFlows[column] = now;
        negative |= flow[column] < 0;
      }
      if (negative) {
        refill(choices.base[choice], choices.first[choice], choices.first[choice + 1]);
      }
    }
  }

  /** Brings negative flows back to 0: the columns' from the base, then the base's from them. */
  private void refill(int base, int first, int end) {
    double[] flow = choices.flow;
    for (int column = first; column < end; column++) {
      if (column != base && flow[column] < 0) {
        move(column, base, -flow[column]);
      }
    }
    for (int column = first; column < end && flow[base] < 0; column++) {
      if (column != base && flow[column] > 0) {
        move(column, base, Math.max(flow[base], -flow[column]));
      }
    }
  }
}
