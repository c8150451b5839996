package io.dualflow.solver.internal.qp;

import java.util.Arrays;

/**
 * What {@link SimplexQp} otherwise reads from the Gram matrix, computed from the slopes themselves.
 * That costs passes over the cuts, and keeps twice the digits.
 *
 * <p>The residual is the step over {@code -t}. It is carried along as the weights move, since near
 * the answer it is smaller than the rounding of a fresh sum. Allocates nothing; one thread.
 */
final class Residual {
  /** Each pass shrinks a projection's error by the rounding unit times the slopes' condition. */
  private static final int PROJECTIONS = 3;

  private final Cuts cuts;
  private final Dense dense;
  private final double[] residual;
  private final double[] remainder;
  private final double[] coefficients;

  Residual(Cuts cuts, Dense dense) {
    this.cuts = cuts;
    this.dense = dense;
    residual = new double[cuts.dimension];
    remainder = new double[cuts.dimension];
    coefficients = new double[cuts.slopes.length];
  }

  void reset(double[] weights) {
    cuts.combine(weights, residual);
    dense.addScaled(1, cuts.linearTerm, residual, 0, cuts.dimension);
    Box box = cuts.box;
    if (box != null) {
      box.freePart(residual, residual);
      dense.addScaled(-1 / cuts.stepSize, box.held, residual, 0, cuts.dimension);
    }
  }

  /** Follows a move of the chosen cuts' weights. */
  void move(int[] chosen, int count, double[] direction, double length) {
    Arrays.fill(remainder, 0);
    addToRemainder(chosen, count, direction, length);
    dense.addScaled(1, remainder, residual, 0, cuts.dimension);
  }

  double squaredNorm() {
    return dense.dot(residual, residual, 0, cuts.dimension);
  }

  void writeGradient(double[] gradient) {
    dense.multiply(cuts.slopes, cuts.count, residual, gradient);
    dense.addScaled(-1 / cuts.stepSize, cuts.offsets, gradient, 0, cuts.count);
  }

  /** The squared norm of the free part of a combination of all the slopes. */
  double squaredNormOf(double[] weights) {
    cuts.combine(weights, remainder);
    return squaredFreeRemainder();
  }

  /**
   * Projects a slope off the chosen ones, each lengthened by an entry {@code sqrt(shift)}. Writes
   * the factor's column for it, and returns the squared norm of what remains, which is the pivot's.
   */
  double project(int cut, int[] chosen, Cholesky factor, double shift, double[] column) {
    int count = factor.size();
    System.arraycopy(cuts.slopes[cut], 0, remainder, 0, cuts.dimension);
    dropFixed();
    Arrays.fill(column, 0, count, 0);
    double lastEntry = 1;
    for (int pass = 0; pass < PROJECTIONS; pass++) {
      for (int i = 0; i < count; i++) {
        coefficients[i] =
            dense.dot(cuts.slopes[chosen[i]], remainder, 0, cuts.dimension) + shift * lastEntry;
      }
      factor.solveTransposed(coefficients);
      dense.addScaled(1, coefficients, column, 0, count);
      factor.solve(coefficients);
      addToRemainder(chosen, count, coefficients, -1);
      for (int i = 0; i < count; i++) {
        lastEntry -= coefficients[i];
      }
    }
    return squaredFreeRemainder() + shift * lastEntry * lastEntry;
  }

  /** Factors the chosen slopes, lengthened in the same way, by QR. */
  void factor(int[] chosen, int count, double shift, Cholesky factor) {
    factor.startRows(count, Math.sqrt(shift));
    Arrays.fill(coefficients, 0, count, Math.sqrt(shift));
    factor.addRow(coefficients);
    Box box = cuts.box;
    for (int j = 0; j < cuts.dimension; j++) {
      if (box == null || box.isFree(j)) {
        for (int i = 0; i < count; i++) {
          coefficients[i] = cuts.slopes[chosen[i]][j];
        }
        factor.addRow(coefficients);
      }
    }
    factor.finishRows();
  }

  private void addToRemainder(int[] chosen, int count, double[] weights, double scale) {
    for (int i = 0; i < count; i++) {
      dense.addScaled(scale * weights[i], cuts.slopes[chosen[i]], remainder, 0, cuts.dimension);
    }
    dropFixed();
  }

  private double squaredFreeRemainder() {
    dropFixed();
    return dense.dot(remainder, remainder, 0, cuts.dimension);
  }

  private void dropFixed() {
    if (cuts.box != null) {
      cuts.box.freePart(remainder, remainder);
    }
  }
}
