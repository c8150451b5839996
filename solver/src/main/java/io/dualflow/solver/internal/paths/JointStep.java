package io.dualflow.solver.internal.paths;

import io.dualflow.oracle.internal.machine.StopSignal;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A Newton step of all used columns together, by conjugate gradients on the arcs' tangents. Near
 * saturation a few arcs are far stiffer than the rest, and only moves that cancel on them make
 * headway; no shift of one column is such a move. Allocates only to grow. One thread calls it, and
 * it shares the parts among the crew.
 */
final class JointStep {
  /** The squared residual at which a step is as exact as rounding allows. */
  private static final double SOLVED = 1e-24;

  private final SweepSettings settings;
  private final Crew crew;
  private final JointColumns[] parts;
  private final Tangents prices;
  private final StopSignal stop;
  private final double[] arcMove;
  private final double[] priceRise;
  private final IntConsumer turnPart = this::turnPart;
  private final IntConsumer advancePart = this::advancePart;
  private double kept;
  private double length;
  private long work;

  JointStep(
      RouteChoices[] choices, Crew crew, Tangents prices, SweepSettings settings, StopSignal stop) {
    this.settings = settings;
    this.stop = stop;
    this.crew = crew;
    this.prices = prices;
    arcMove = new double[prices.anchor.length];
    priceRise = new double[arcMove.length];
    parts = new JointColumns[choices.length];
    for (int part = 0; part < parts.length; part++) {
      parts[part] = new JointColumns(choices[part], arcMove.length);
    }
  }

  void makeRoom() {
    for (JointColumns part : parts) {
      part.makeRoom();
    }
  }

  /** Visits about {@code budget} arcs at most. */
  void take(long budget) {
    Arrays.fill(arcMove, 0);
    work = 0;
    long mostSteps = settings.jointSpare();
    for (JointColumns part : parts) {
      part.open(prices);
      mostSteps += (long) settings.jointPasses() * part.count();
    }
    boolean blocked;
    do {
      blocked = descend(mostSteps, budget);
    } while (blocked);
    apply();
  }

  /** Runs conjugate gradients, and says whether they ended because a column ran empty. */
  private boolean descend(long mostSteps, long budget) {
    double first = residualSize();
    double size = first;
    kept = 0;
    for (long i = 0; i < mostSteps && size > SOLVED * first && work <= budget; i++) {
      stop.check();
      double curvature = turn();
      double room = Double.POSITIVE_INFINITY;
      for (JointColumns part : parts) {
        room = Math.min(room, part.room);
      }
      length = Math.min(size / curvature, room);
      if (!Double.isFinite(length)) {
        break;
      }
      for (int arc = 0; arc < arcMove.length; arc++) {
        arcMove[arc] += length * parts[0].arcDirection[arc];
      }
      crew.run(advancePart);
      if (length == room) {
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
    for (JointColumns part : parts) {
      size += part.residualSize;
    }
    return size;
  }

  /** Sets the next direction, sums it in the first part's array, and returns its curvature. */
  private double turn() {
    crew.run(turnPart);
    double[] arcDirection = parts[0].arcDirection;
    work += arcDirection.length + parts[0].work;
    for (int part = 1; part < parts.length; part++) {
      work += parts[part].work;
      for (int arc = 0; arc < arcDirection.length; arc++) {
        arcDirection[arc] += parts[part].arcDirection[arc];
      }
    }
    double curvature = 0;
    for (int arc = 0; arc < arcDirection.length; arc++) {
      priceRise[arc] = prices.slope(arc) * arcDirection[arc];
      curvature += priceRise[arc] * arcDirection[arc];
    }
    return curvature;
  }

  private void turnPart(int part) {
    parts[part].turn(kept);
  }

  private void advancePart(int part) {
    parts[part].advance(length, priceRise);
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
    for (JointColumns part : parts) {
      part.apply(share);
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
