package io.dualflow.solver.internal.qp;

import io.dualflow.oracle.internal.machine.StopSignal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves the proximal QP in its dual, over the cuts' weights. The work in the space of {@code d} is
 * one pass over the cuts for each change; the rest needs only their Gram matrix. Until bounds are
 * set, nothing is spent on them.
 *
 * <p>Allocates nothing, except once when bounds are first set; one thread.
 */
public final class KiwielQp implements ProximalQp {
  private final Dense dense;
  private final StopSignal stop;
  private final Cuts cuts;
  private final SimplexQp simplex;

  private @Nullable BoundedSolver bounded;

  public KiwielQp(int dimension, int capacity, Dense dense) {
    this(dimension, capacity, dense, StopSignal.NEVER);
  }

  /** A QP that checks {@code stop} in each round of a solve with bounds. */
  public KiwielQp(int dimension, int capacity, Dense dense, StopSignal stop) {
    this.stop = stop;
    this.dense = dense;
    cuts = new Cuts(dimension, capacity, dense);
    simplex = new SimplexQp(cuts, dense);
  }

  /** A QP that keeps the cuts, the Gram matrix and the piece, and leaves the weights to a peer. */
  public static KiwielQp around(WeightSolver peer, int dimension, int capacity, Dense dense) {
    KiwielQp qp = new KiwielQp(dimension, capacity, dense);
    qp.simplex.peer = peer;
    return qp;
  }

  private @Nullable BoundedSolver bounds() {
    return cuts.box == null ? null : bounded;
  }

  @Override
  public void clear() {
    cuts.count = 0;
    Arrays.fill(cuts.linearTerm, 0);
    simplex.clear();
    cuts.hasLinearTerm = false;
    cuts.hasAggregate = false;
    cuts.box = null;
  }

  @Override
  public int size() {
    return cuts.count;
  }

  @Override
  public void addCut(double[] slope, double offset) {
    int cut = cuts.add(slope, offset);
    BoundedSolver bounds = bounds();
    double[] free = freePart(slope);
    dense.multiply(cuts.slopes, cuts.count, free, simplex.gram[cut]);
    cuts.products[cut] =
        cuts.hasLinearTerm ? dense.dot(free, cuts.linearTerm, 0, cuts.dimension) : 0;
    simplex.add();
    if (bounds != null) {
      bounds.piece.cutAdded(cut);
    }
  }

  private double[] freePart(double[] vector) {
    BoundedSolver bounds = bounds();
    return bounds == null ? vector : bounds.piece.freePart(vector);
  }

  @Override
  public void removeCut(int cut) {
    cuts.remove(cut);
    simplex.remove(cut);
    BoundedSolver bounds = bounds();
    if (bounds != null) {
      bounds.piece.cutRemoved(cut);
    }
  }

  @Override
  public double[] slope(int cut) {
    return cuts.slopes[cut];
  }

  @Override
  public void setOffset(int cut, double offset) {
    cuts.offsets[cut] = offset;
  }

  @Override
  public void setStepSize(double stepSize) {
    cuts.stepSize = stepSize;
  }

  @Override
  public void setLinearTerm(double[] linearTerm) {
    System.arraycopy(linearTerm, 0, cuts.linearTerm, 0, cuts.dimension);
    cuts.hasLinearTerm = true;
    dense.multiply(cuts.slopes, cuts.count, freePart(cuts.linearTerm), cuts.products);
  }

  @Override
  public void setBounds(double[] lower, double[] upper) {
    if (bounded == null) {
      bounded = new BoundedSolver(cuts, simplex, dense, stop);
    }
    if (cuts.box == null) {
      bounded.piece.freeAll();
      cuts.box = bounded.box;
    }
    bounded.setBounds(lower, upper);
  }

  @Override
  public void solve() {
    if (cuts.count == 0) {
      throw new IllegalStateException("the QP has no cut");
    }
    solveOnce();
    if (simplex.peer == null && simplex.choosePrecision()) {
      solveOnce();
    }
  }

  private void solveOnce() {
    cuts.hasAggregate = false;
    BoundedSolver bounds = bounds();
    if (bounds != null) {
      bounds.solve();
      return;
    }
    loadLinearPart();
    simplex.solve();
    System.arraycopy(simplex.weights, 0, cuts.weights, 0, cuts.count);
  }

  private void loadLinearPart() {
    for (int cut = 0; cut < cuts.count; cut++) {
      simplex.linear[cut] = cuts.products[cut] - cuts.offsets[cut] / cuts.stepSize;
    }
  }

  @Override
  public double weight(int cut) {
    return cuts.weights[cut];
  }

  @Override
  public void aggregate(double[] slope) {
    if (cuts.hasAggregate) {
      System.arraycopy(cuts.aggregate, 0, slope, 0, cuts.dimension);
    } else {
      cuts.combine(cuts.weights, slope);
    }
  }

  @Override
  public void step(double[] step) {
    if (!cuts.hasAggregate) {
      cuts.combine(cuts.weights, cuts.aggregate);
      cuts.hasAggregate = true;
    }
    for (int j = 0; j < cuts.dimension; j++) {
      step[j] = cuts.unboundedStep(cuts.aggregate, j);
    }
    if (cuts.box != null) {
      dense.clip(cuts.box, step, 0);
    }
  }

  @Override
  public double modelExcess() {
    if (cuts.box != null) {
      throw new IllegalStateException("the model excess is defined without bounds only");
    }
    loadLinearPart();
    simplex.restartGradient();
    double lowest = Double.POSITIVE_INFINITY;
    for (int cut = 0; cut < cuts.count; cut++) {
      lowest = Math.min(lowest, simplex.gradient[cut]);
    }
    return cuts.stepSize * (simplex.level() - lowest);
  }
}
