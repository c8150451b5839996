package io.dualflow.solver.internal.qp;

import io.dualflow.oracle.internal.machine.StopSignal;
import java.util.Arrays;

/**
 * The proximal QP with bounds. Its dual is a smooth, piecewise quadratic function of the weights,
 * with one piece for each choice of coordinates that rest on a bound.
 *
 * <p>Each round solves the present piece, whose Gram matrix spans the free coordinates only, and
 * moves to the best point on the way to that answer. Any number of bounds may change in a round,
 * and the matrix never grows with them. Allocates nothing; one thread.
 */
final class BoundedSolver {
  private static final int BISECTIONS = 60;

  /** Rebuilds the Gram matrix once the terms that passed through it are this much larger. */
  private static final double CANCELLATION = 100;

  private final StopSignal stop;
  private final Cuts cuts;
  private final SimplexQp simplex;
  private final Dense dense;
  private final double[] lower;
  private final double[] upper;
  private final boolean[] fixed;
  private final double[] from;
  private final double[] to;
  private final double[] scratch;
  private final double[] column;
  private double churn;

  BoundedSolver(Cuts cuts, SimplexQp simplex, Dense dense, StopSignal stop) {
    this.stop = stop;
    this.cuts = cuts;
    this.simplex = simplex;
    this.dense = dense;
    lower = new double[cuts.dimension];
    upper = new double[cuts.dimension];
    fixed = new boolean[cuts.dimension];
    from = new double[cuts.dimension];
    to = new double[cuts.dimension];
    scratch = new double[cuts.dimension];
    column = new double[cuts.slopes.length];
  }

  void freeAll() {
    Arrays.fill(fixed, false);
    churn = 0;
  }

  void setBounds(double[] newLower, double[] newUpper) {
    System.arraycopy(newLower, 0, lower, 0, lower.length);
    System.arraycopy(newUpper, 0, upper, 0, upper.length);
  }

  /** The vector with its fixed coordinates set to 0; valid until the next call. */
  double[] freePart(double[] vector) {
    for (int j = 0; j < scratch.length; j++) {
      scratch[j] = fixed[j] ? 0 : vector[j];
    }
    return scratch;
  }

  void clip(double[] step) {
    for (int j = 0; j < lower.length; j++) {
      step[j] = clip(j, step[j]);
    }
  }

  private double clip(int j, double value) {
    return value < lower[j] ? lower[j] : value > upper[j] ? upper[j] : value;
  }

  void solve() {
    normalizeWeights();
    cuts.unboundedStep(cuts.weights, from);
    for (int round = 0; round < 100 + 4 * (cuts.count + cuts.dimension); round++) {
      stop.check();
      enterPieceOf(from);
      simplex.solve();
      cuts.unboundedStep(simplex.weights, to);
      boolean samePiece = staysInPiece();
      double length = samePiece ? 1 : bestLength();
      for (int cut = 0; cut < cuts.count; cut++) {
        cuts.weights[cut] = (1 - length) * cuts.weights[cut] + length * simplex.weights[cut];
      }
      if (samePiece || length == 0) {
        return;
      }
      for (int j = 0; j < from.length; j++) {
        from[j] = (1 - length) * from[j] + length * to[j];
      }
    }
  }

  private void normalizeWeights() {
    double sum = 0;
    for (int cut = 0; cut < cuts.count; cut++) {
      sum += cuts.weights[cut];
    }
    for (int cut = 0; cut < cuts.count; cut++) {
      cuts.weights[cut] = sum > 0 ? cuts.weights[cut] / sum : 1.0 / cuts.count;
    }
  }

  private void enterPieceOf(double[] step) {
    for (int j = 0; j < step.length; j++) {
      if (fixed[j] != (clip(j, step[j]) != step[j])) {
        toggle(j);
      }
    }
    if (churn > CANCELLATION * simplex.typicalDiagonal() || (churn > 0 && allFixed())) {
      for (int cut = 0; cut < cuts.count; cut++) {
        dense.multiply(cuts.slopes, cuts.count, freePart(cuts.slopes[cut]), simplex.gram[cut]);
      }
      churn = 0;
      simplex.gramChanged();
    }
    for (int j = 0; j < step.length; j++) {
      scratch[j] = fixed[j] ? -clip(j, step[j]) / cuts.stepSize : cuts.linearTerm[j];
    }
    dense.multiply(cuts.slopes, cuts.count, scratch, simplex.linear);
    dense.addScaled(-1 / cuts.stepSize, cuts.offsets, simplex.linear, 0, cuts.count);
  }

  private boolean allFixed() {
    for (boolean isFixed : fixed) {
      if (!isFixed) {
        return false;
      }
    }
    return true;
  }

  /** Takes a coordinate's rank-one term out of the Gram matrix, or puts it back. */
  private void toggle(int j) {
    fixed[j] = !fixed[j];
    double largest = 0;
    for (int cut = 0; cut < cuts.count; cut++) {
      column[cut] = cuts.slopes[cut][j];
      largest = Math.max(largest, column[cut] * column[cut]);
    }
    for (int cut = 0; cut < cuts.count; cut++) {
      dense.addScaled(
          fixed[j] ? -column[cut] : column[cut], column, simplex.gram[cut], 0, cuts.count);
      // A diagonal entry that rounding made negative must not reach the factorization.
      churn = simplex.gram[cut][cut] < 0 ? Double.POSITIVE_INFINITY : churn;
    }
    churn += largest;
    simplex.gramChanged();
  }

  private boolean staysInPiece() {
    for (int j = 0; j < to.length; j++) {
      if (clip(j, to[j]) != (fixed[j] ? clip(j, from[j]) : to[j])) {
        return false;
      }
    }
    return true;
  }

  /** The dual's maximum between the present weights and the piece's, found on its derivative. */
  private double bestLength() {
    double offsetChange = 0;
    for (int cut = 0; cut < cuts.count; cut++) {
      offsetChange += (simplex.weights[cut] - cuts.weights[cut]) * cuts.offsets[cut];
    }
    double low = 0;
    double high = 1;
    if (derivative(offsetChange, high) >= 0) {
      return high;
    }
    if (derivative(offsetChange, low) <= 0) {
      return low;
    }
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (derivative(offsetChange, middle) > 0) {
        low = middle;
      } else {
        high = middle;
      }
      // The next round corrects a rough length; it only has to land in the right piece.
      if (high - low < 1e-9 * high) {
        break;
      }
    }
    return high;
  }

  private double derivative(double offsetChange, double length) {
    double sum = 0;
    for (int j = 0; j < from.length; j++) {
      double change = to[j] - from[j];
      sum += change * clip(j, from[j] + length * change);
    }
    return offsetChange - sum / cuts.stepSize;
  }
}
