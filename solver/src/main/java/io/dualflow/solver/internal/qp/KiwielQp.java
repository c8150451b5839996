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

  /** Each slope's product with the linear term. */
  private final double[] products;

  private @Nullable BoundedSolver bounded;
  private boolean hasBounds;

  public KiwielQp(int dimension, int capacity, Dense dense) {
    this(dimension, capacity, dense, StopSignal.NEVER);
  }

  /** A QP that checks {@code stop} in each round of a solve with bounds. */
  public KiwielQp(int dimension, int capacity, Dense dense, StopSignal stop) {
    this.stop = stop;
    this.dense = dense;
    cuts = new Cuts(dimension, capacity, dense);
    simplex = new SimplexQp(capacity, dense);
    products = new double[capacity];
  }

  private @Nullable BoundedSolver bounds() {
    return hasBounds ? bounded : null;
  }

  @Override
  public void clear() {
    cuts.count = 0;
    Arrays.fill(cuts.linearTerm, 0);
    simplex.clear();
    hasBounds = false;
  }

  @Override
  public int size() {
    return cuts.count;
  }

  @Override
  public void addCut(double[] slope, double offset) {
    int cut = cuts.add(slope, offset);
    BoundedSolver bounds = bounds();
    dense.multiply(
        cuts.slopes,
        cuts.count,
        bounds == null ? slope : bounds.freePart(slope),
        simplex.gram[cut]);
    products[cut] = dense.dot(slope, cuts.linearTerm, 0, cuts.dimension);
    simplex.add();
  }

  @Override
  public void removeCut(int cut) {
    cuts.remove(cut);
    simplex.remove(cut);
    products[cut] = products[cuts.count];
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
    dense.multiply(cuts.slopes, cuts.count, cuts.linearTerm, products);
  }

  @Override
  public void setBounds(double[] lower, double[] upper) {
    if (bounded == null) {
      bounded = new BoundedSolver(cuts, simplex, dense, stop);
    }
    if (!hasBounds) {
      bounded.freeAll();
    }
    hasBounds = true;
    bounded.setBounds(lower, upper);
  }

  @Override
  public void solve() {
    if (cuts.count == 0) {
      throw new IllegalStateException("the QP has no cut");
    }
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
      simplex.linear[cut] = products[cut] - cuts.offsets[cut] / cuts.stepSize;
    }
  }

  @Override
  public double weight(int cut) {
    return cuts.weights[cut];
  }

  @Override
  public void aggregate(double[] slope) {
    Arrays.fill(slope, 0, cuts.dimension, 0);
    dense.addCombination(cuts.slopes, cuts.weights, cuts.count, slope, cuts.dimension);
  }

  @Override
  public void step(double[] step) {
    cuts.unboundedStep(cuts.weights, step);
    BoundedSolver bounds = bounds();
    if (bounds != null) {
      bounds.clip(step);
    }
  }

  @Override
  public double modelExcess() {
    if (hasBounds) {
      throw new IllegalStateException("the model excess is defined without bounds only");
    }
    loadLinearPart();
    simplex.computeGradient();
    double lowest = Double.POSITIVE_INFINITY;
    for (int cut = 0; cut < cuts.count; cut++) {
      lowest = Math.min(lowest, simplex.gradient[cut]);
    }
    return cuts.stepSize * (simplex.level() - lowest);
  }
}
