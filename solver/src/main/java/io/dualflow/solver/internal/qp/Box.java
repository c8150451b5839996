package io.dualflow.solver.internal.qp;

import java.util.Arrays;

/**
 * The bounds on the step, and the <em>piece</em>: which coordinates rest on which bound. Allocates
 * nothing; one thread.
 */
final class Box {
  final double[] lower;
  final double[] upper;

  /** -1 on the lower bound, 1 on the upper, and 0 if free. Doubles, to suit vector code. */
  final double[] sides;

  /** The bound that each coordinate rests on, and 0 if it is free. */
  final double[] held;

  int freeCount;

  Box(int dimension) {
    lower = new double[dimension];
    upper = new double[dimension];
    sides = new double[dimension];
    held = new double[dimension];
  }

  void freeAll() {
    Arrays.fill(sides, 0);
    Arrays.fill(held, 0);
    freeCount = sides.length;
  }

  boolean isFree(int j) {
    return sides[j] == 0;
  }

  /** The side that a coordinate would take, if its step without bounds were this one. */
  int sideOf(int j, double step) {
    return (step > upper[j] ? 1 : 0) - (step < lower[j] ? 1 : 0);
  }

  double clip(int j, double step) {
    return step < lower[j] ? lower[j] : step > upper[j] ? upper[j] : step;
  }

  void place(int j, int side) {
    freeCount += (int) Math.abs(sides[j]) - Math.abs(side);
    sides[j] = side;
    held[j] = side == 0 ? 0 : side < 0 ? lower[j] : upper[j];
  }

  /**
   * Moves the fixed coordinates with their bounds, and frees those whose bound has gone. Lists the
   * ones that are not held at 0, and returns their number.
   */
  int followBounds(int[] nonZero) {
    int count = 0;
    for (int j = 0; j < sides.length && freeCount < sides.length; j++) {
      if (!isFree(j)) {
        held[j] = sides[j] < 0 ? lower[j] : upper[j];
        if (Double.isInfinite(held[j])) {
          place(j, 0);
        } else if (held[j] != 0) {
          nonZero[count++] = j;
        }
      }
    }
    return count;
  }

  /** What the piece makes of a coordinate of the step without bounds. */
  double assume(int j, double step) {
    return isFree(j) ? step : held[j];
  }

  /** Writes the vector with its fixed coordinates set to 0. */
  void freePart(double[] vector, double[] part) {
    for (int j = 0; j < sides.length; j++) {
      // isFree(j) ? vector[j] : 0; but C2 vectorizes no branch.
      part[j] = vector[j] * (1 - sides[j] * sides[j]);
    }
  }
}
