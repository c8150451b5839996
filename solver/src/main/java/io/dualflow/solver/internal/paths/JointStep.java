package io.dualflow.solver.internal.paths;

import io.dualflow.oracle.internal.machine.StopSignal;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;

/**
 * A Newton step of all used columns together, by conjugate gradients on the arcs' tangents. Near
 * saturation a few arcs are far stiffer than the rest, and only moves that cancel on them make
 * headway; no shift of one column is such a move. Allocates only to grow; one thread.
 */
public final class JointStep {
  /** The squared residual at which a step is as exact as rounding allows. */
  private static final double SOLVED = 1e-24;

  private final BalanceSettings settings;
  private final RouteChoices choices;
  private final Detours detours;
  private final ArcPrices prices;
  private final StopSignal stop;
  private final double[] arcMove;
  private final double[] arcDirection;

  /** For each column; the weight is the inverse of its curvature, or 0 if it stays as it is. */
  private double[] weight = new double[0];

  private double[] residual = new double[0];
  private double[] direction = new double[0];
  private double[] move = new double[0];
  private int blocker;
  private long work;

  public JointStep(
      RouteChoices choices,
      ArcPrices prices,
      int arcCount,
      BalanceSettings settings,
      StopSignal stop) {
    this.settings = settings;
    this.stop = stop;
    this.choices = choices;
    this.prices = prices;
    detours = choices.detours;
    arcMove = new double[arcCount];
    arcDirection = new double[arcCount];
  }

  /** Visits about {@code budget} arcs at most. */
  public void take(long budget) {
    int columns = choices.columnCount();
    weight = DoubleArrays.grow(weight, columns);
    residual = DoubleArrays.grow(residual, columns);
    direction = DoubleArrays.grow(direction, columns);
    move = DoubleArrays.grow(move, columns);
    Arrays.fill(arcMove, 0);
    work = 0;
    open();
    boolean blocked;
    do {
      blocked = descend(budget);
    } while (blocked);
    apply();
  }

  private void open() {
    for (int choice = 0; choice < choices.count; choice++) {
      for (int column = choices.first[choice]; column < choices.first[choice + 1]; column++) {
        weight[column] = 0;
        residual[column] = 0;
        move[column] = 0;
        if (column != choices.base[choice] && choices.flow[choices.base[choice]] > 0) {
          prices.measure(detours, column);
          boolean free = (choices.flow[column] > 0 || prices.excess < 0) && prices.curvature > 0;
          weight[column] = free ? 1 / prices.curvature : 0;
          residual[column] = -prices.excess;
        }
      }
    }
  }

  /** Runs conjugate gradients, and says whether they ended because a column ran empty. */
  private boolean descend(long budget) {
    int columns = choices.columnCount();
    double first = residualSize();
    double size = first;
    double kept = 0;
    long mostSteps = (long) settings.jointPasses() * columns + settings.jointSpare();
    for (long i = 0; i < mostSteps; i++) {
      stop.check();
      if (!(size > SOLVED * first) || work > budget) {
        break;
      }
      double curvature = turn(kept);
      double room = room();
      double length = Math.min(size / curvature, room);
      if (!Double.isFinite(length)) {
        break;
      }
      advance(length);
      if (length == room) {
        freezeBlocker();
        return true;
      }
      double previous = size;
      size = residualSize();
      kept = size / previous;
    }
    return false;
  }

  private double residualSize() {
    double size = 0;
    for (int column = 0; column < choices.columnCount(); column++) {
      size += weight[column] * residual[column] * residual[column];
    }
    return size;
  }

  /** Sets the next direction, which keeps a share of the last, and returns its curvature. */
  private double turn(double kept) {
    Arrays.fill(arcDirection, 0);
    for (int choice = 0; choice < choices.count; choice++) {
      double total = 0;
      for (int column = choices.first[choice]; column < choices.first[choice + 1]; column++) {
        if (weight[column] > 0) {
          direction[column] = weight[column] * residual[column] + kept * direction[column];
          total += direction[column];
          spread(column, direction[column]);
        } else {
          direction[column] = 0;
        }
      }
      direction[choices.base[choice]] = -total;
    }
    double curvature = 0;
    for (int arc = 0; arc < arcDirection.length; arc++) {
      curvature += prices.slope(arc) * arcDirection[arc] * arcDirection[arc];
    }
    work += arcDirection.length + choices.columnCount();
    return curvature;
  }

  private void spread(int column, double amount) {
    int middle = detours.bounds[3 * column + 1];
    for (int i = detours.bounds[3 * column]; i < detours.bounds[3 * column + 2]; i++) {
      arcDirection[detours.arcs[i]] += i < middle ? amount : -amount;
    }
    work += 2L * detours.length(column);
  }

  /** How far the direction leads before a column, the {@link #blocker}, is empty. */
  private double room() {
    double room = Double.POSITIVE_INFINITY;
    for (int column = 0; column < choices.columnCount(); column++) {
      double left = Math.max(0, choices.flow[column] + move[column]);
      if (direction[column] < 0 && left / -direction[column] < room) {
        room = left / -direction[column];
        blocker = column;
      }
    }
    return room;
  }

  /** An empty base has nothing more to give, so its whole choice stays. */
  private void freezeBlocker() {
    move[blocker] = -choices.flow[blocker];
    weight[blocker] = 0;
    for (int choice = 0; choice < choices.count; choice++) {
      if (choices.base[choice] == blocker) {
        Arrays.fill(weight, choices.first[choice], choices.first[choice + 1], 0);
      }
    }
  }

  private void advance(double length) {
    for (int arc = 0; arc < arcMove.length; arc++) {
      arcMove[arc] += length * arcDirection[arc];
    }
    for (int column = 0; column < choices.columnCount(); column++) {
      move[column] += length * direction[column];
      if (weight[column] > 0) {
        int middle = detours.bounds[3 * column + 1];
        for (int i = detours.bounds[3 * column]; i < detours.bounds[3 * column + 2]; i++) {
          double rise = length * prices.slope(detours.arcs[i]) * arcDirection[detours.arcs[i]];
          residual[column] -= i < middle ? rise : -rise;
        }
      }
    }
  }

  /** Makes the move, and halves it while the prices bend too far upward under it. */
  private void apply() {
    double descent = -slopeAlongMove();
    OvershootSettings shortening = settings.shortening();
    double share = 1;
    shiftArcs(share);
    for (int i = 0;
        i < shortening.corrections()
            && descent > 0
            && slopeAlongMove() > shortening.overshoot() * descent;
        i++) {
      share /= 2;
      shiftArcs(-share);
    }
    for (int column = 0; column < choices.columnCount(); column++) {
      choices.flow[column] = Math.max(0, choices.flow[column] + share * move[column]);
    }
  }

  private void shiftArcs(double share) {
    for (int arc = 0; arc < arcMove.length; arc++) {
      prices.add(arc, share * arcMove[arc]);
    }
  }

  private double slopeAlongMove() {
    double slope = 0;
    for (int arc = 0; arc < arcMove.length; arc++) {
      slope += prices.price(arc) * arcMove[arc];
    }
    return slope;
  }
}
