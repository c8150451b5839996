package io.dualflow.solver.internal.method;

import io.dualflow.solver.internal.qp.Dense;

/**
 * An affine minorant {@code constant + slope·u}, with the primal vector behind it. Convex
 * combinations of these recover a primal solution.
 */
public final class Linearization {
  public final double[] slope;
  public final double[] primal;
  public double constant;

  /** Set by any change here, for an oracle that clears only the entries that it wrote last. */
  public boolean changed;

  public Linearization(int dimension, int primalSize) {
    slope = new double[dimension];
    primal = new double[primalSize];
  }

  /** Sets the constant so that the minorant has {@code value} at {@code point}. */
  public void passThrough(double[] point, double value) {
    constant = value - Dense.SCALAR.dot(slope, point, 0, slope.length);
  }

  public double valueAt(double[] point) {
    return constant + Dense.SCALAR.dot(slope, point, 0, slope.length);
  }

  public void copyFrom(Linearization other) {
    System.arraycopy(other.slope, 0, slope, 0, slope.length);
    System.arraycopy(other.primal, 0, primal, 0, primal.length);
    constant = other.constant;
    changed = true;
  }

  /** Becomes {@code (1 - weight) * this + weight * other}. */
  public void blend(double weight, Linearization other) {
    blend(weight, other.slope, slope);
    blend(weight, other.primal, primal);
    constant = (1 - weight) * constant + weight * other.constant;
    changed = true;
  }

  private static void blend(double weight, double[] from, double[] into) {
    double rest = 1 - weight;
    for (int i = 0; i < into.length; i++) {
      // What fades away would end among the subnormal numbers, which are very slow.
      into[i] = rest * into[i] + weight * from[i] + 1e-280 - 1e-280;
    }
  }
}
