package io.dualflow.solver.internal.qp;

import io.dualflow.oracle.internal.machine.StopSignal;

/**
 * The proximal QP with bounds. Its dual is a smooth, piecewise quadratic function of the weights,
 * with one piece for each choice of coordinates that rest on a bound.
 *
 * <p>Each round solves the present piece, and lists the coordinates that its answer takes out of
 * the piece. Only on those does the dual differ from the piece's quadratic, so the line search
 * reads no others. Any number of bounds may change in a round. Allocates nothing; one thread.
 */
final class BoundedSolver {
  /** The whole way to a piece's answer is taken if it yields this share of the promised gain. */
  private static final double ENOUGH = 0.25;

  /** The next round corrects a rough length. */
  private static final double ROUGHNESS = 0.05;

  private static final int BISECTIONS = 60;

  /** Rounding can toss a coordinate on and off its bound for ever. */
  private static final int MOST_IDLE_ROUNDS = 5;

  final Box box;
  final PieceGram piece;

  private final StopSignal stop;
  private final Cuts cuts;
  private final SimplexQp simplex;
  private final Dense dense;
  private final int[] crossings;
  private final double[] change;
  private int crossingCount;

  /**
   * The aggregate of {@link Cuts#weights}; {@link Cuts#aggregate} is that of the piece's answer.
   */
  private double[] from;

  /** At length s, the piece's quadratic has risen by {@code slope s - curvature s² / 2}. */
  private double slope;

  private double curvature;

  BoundedSolver(Cuts cuts, SimplexQp simplex, Dense dense, StopSignal stop) {
    this.stop = stop;
    this.cuts = cuts;
    this.simplex = simplex;
    this.dense = dense;
    box = new Box(cuts.dimension);
    piece = new PieceGram(cuts, box, simplex, dense);
    crossings = new int[cuts.dimension];
    change = new double[cuts.slopes.length];
    from = new double[cuts.dimension];
  }

  void setBounds(double[] lower, double[] upper) {
    System.arraycopy(lower, 0, box.lower, 0, cuts.dimension);
    System.arraycopy(upper, 0, box.upper, 0, cuts.dimension);
    piece.boundsChanged();
  }

  /** Starts on the last answer's piece, which is a better guess than the last weights give. */
  void solve() {
    int idleRounds = 0;
    solvePiece();
    for (int round = 0;
        crossingCount > 0
            && idleRounds < MOST_IDLE_ROUNDS
            && round < 100 + 4 * (cuts.count + cuts.dimension);
        round++) {
      double length = 1;
      if (round > 0) {
        measureQuadratic();
        length = rise(1) >= ENOUGH * (slope - curvature / 2) ? 1 : bestLength();
        idleRounds += slope > cuts.stepSize * simplex.noise() ? 0 : 1;
      }
      advance(length);
      piece.enter(from, crossings, crossingCount);
      solvePiece();
    }
    if (crossingCount == 0) {
      System.arraycopy(simplex.weights, 0, cuts.weights, 0, cuts.count);
    } else {
      // The weights reached are as good as the piece's answer, and lie in the piece.
      System.arraycopy(from, 0, cuts.aggregate, 0, cuts.dimension);
    }
    cuts.hasAggregate = true;
  }

  private void solvePiece() {
    stop.check();
    piece.loadLinearPart();
    simplex.solve();
    cuts.combine(simplex.weights, cuts.aggregate);
    crossingCount = dense.findCrossings(cuts, box, 0, crossings, 0);
  }

  private void advance(double length) {
    for (int cut = 0; cut < cuts.count; cut++) {
      cuts.weights[cut] = (1 - length) * cuts.weights[cut] + length * simplex.weights[cut];
    }
    double[] to = cuts.aggregate;
    if (length == 1) {
      cuts.aggregate = from;
      from = to;
      return;
    }
    for (int j = 0; j < to.length; j++) {
      from[j] += length * (to[j] - from[j]);
    }
  }

  /** Uses that the gradient is level on the answer's cuts, where its rounding would mislead. */
  private void measureQuadratic() {
    double level = simplex.level();
    double slack = 0;
    for (int cut = 0; cut < cuts.count; cut++) {
      change[cut] = simplex.weights[cut] - cuts.weights[cut];
      if (simplex.weights[cut] == 0) {
        slack += cuts.weights[cut] * Math.max(0, simplex.gradient[cut] - level);
      }
    }
    curvature = cuts.stepSize * simplex.squaredNorm(change);
    slope = curvature + cuts.stepSize * slack;
  }

  /** A length just past the dual's maximum, so that it lies in another piece. */
  private double bestLength() {
    double low = 0;
    double high = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (derivative(middle) > 0) {
        low = middle;
      } else {
        high = middle;
      }
      if (high - low < ROUGHNESS * high && rise(high) >= (1 - ROUGHNESS) * rise(low)) {
        break;
      }
    }
    return high;
  }

  /** What the dual gains on this share of the way to the piece's answer. */
  private double rise(double length) {
    double sum = 0;
    for (int i = 0; i < crossingCount; i++) {
      int j = crossings[i];
      double step = unboundedStep(j, length);
      double clipped = box.clip(j, step) - step;
      double assumed = box.assume(j, step) - step;
      sum += (clipped - assumed) * (clipped + assumed);
    }
    return length * (slope - length * curvature / 2) + sum / (2 * cuts.stepSize);
  }

  private double derivative(double length) {
    double sum = slope - length * curvature;
    for (int i = 0; i < crossingCount; i++) {
      int j = crossings[i];
      double step = unboundedStep(j, length);
      sum += (cuts.aggregate[j] - from[j]) * (box.clip(j, step) - box.assume(j, step));
    }
    return sum;
  }

  private double unboundedStep(int j, double length) {
    return -cuts.stepSize * (cuts.linearTerm[j] + from[j] + length * (cuts.aggregate[j] - from[j]));
  }
}
