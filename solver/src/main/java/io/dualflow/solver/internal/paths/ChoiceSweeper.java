package io.dualflow.solver.internal.paths;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Gauss-Seidel sweeps of one-dimensional Newton steps over one part's choices. Allocates only to
 * grow; one thread at a time.
 */
final class ChoiceSweeper extends Padded {
  /** Arcs visited since the last sweep began. It stands in for time, so a solve repeats exactly. */
  long work;

  /** What the last sweep found the flows to pay above their cheapest columns. */
  double imbalance;

  private final OvershootSettings shortening;
  private final double relaxation;
  private final RouteChoices choices;
  private final Detours detours;
  private Tangents prices;

  /** How many parts are swept at once. The arcs see each move that many times over. */
  private int crowding = 1;

  /** What Newton's step is divided by. */
  private double stiffness = 1;

  private double[] earlierFlows = new double[0];

  /**
   * The choices that used several columns in the last full sweep; the others rest till the next.
   */
  private int[] splitChoices = new int[0];

  private int splitCount;

  ChoiceSweeper(RouteChoices choices, Tangents prices, SweepSettings settings) {
    this.choices = choices;
    this.prices = prices;
    shortening = settings.shortening();
    relaxation = settings.parallelStep();
    detours = choices.detours;
  }

  /** Starts a sweep at these prices, as one of {@code parts} that run at once on copies. */
  void begin(Tangents newPrices, int parts) {
    prices = newPrices;
    crowding = parts;
    stiffness = parts == 1 ? 1 : parts / relaxation;
    work = 0;
    imbalance = 0;
    splitChoices = IntArrays.grow(splitChoices, choices.count);
    earlierFlows = DoubleArrays.grow(earlierFlows, choices.columnCount());
  }

  void sweep(boolean full) {
    if (full) {
      splitCount = 0;
      for (int choice = 0; choice < choices.count; choice++) {
        splitChoices[splitCount] = choice;
        splitCount += visit(choice, true) ? 1 : 0;
      }
    } else {
      for (int i = 0; i < splitCount; i++) {
        visit(splitChoices[i], false);
      }
    }
  }

  /** Levels the used columns, or all, with the base. Says whether the choice then uses several. */
  private boolean visit(int choice, boolean all) {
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
      if (column != base && (all || !many || flow[column] > 0)) {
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
      double newton = Math.abs(excess) / (stiffness * prices.curvature);
      double amount = -Math.copySign(Math.min(room, newton), excess);
      if (move(column, base, amount)) {
        takeBackOvershoot(column, base, amount, excess);
      }
    }
  }

  /** Where the prices bent upward under a step, the secant says how much of it to keep. */
  private void takeBackOvershoot(int column, int base, double step, double excessBefore) {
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
    return prices.shift(detours, column, crowding * amount);
  }

  /** Makes a share of the columns' move since the last call again. The arcs have made theirs. */
  void extrapolate(double share) {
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

  /** Sets {@link #imbalance} to exactly what the flows pay above their cheapest columns. */
  void measure(double[] arcPrices) {
    double total = 0;
    for (int choice = 0; choice < choices.count; choice++) {
      double least = 0;
      double paid = 0;
      double demand = 0;
      for (int column = choices.first[choice]; column < choices.first[choice + 1]; column++) {
        double excess = column == choices.base[choice] ? 0 : detours.gather(column, arcPrices);
        least = Math.min(least, excess);
        paid += choices.flow[column] * excess;
        demand += choices.flow[column];
      }
      total += Math.max(0, paid - demand * least);
    }
    imbalance = total;
  }
}
