package io.dualflow.solver.internal.method;

import io.dualflow.solver.internal.qp.Dense;

/** Sizes for a method's first step, in the problem's own units. */
public final class FirstStep {
  /** From the origin, a step aims to change the objective by this share. */
  private static final double CHANGE = 0.1;

  private FirstStep() {}

  /** The point's norm, or at the origin a length that the value and the slope suggest. */
  public static double length(double pointNorm, double value, double slopeNorm) {
    if (pointNorm > 0) {
      return pointNorm;
    }
    return value != 0 && slopeNorm > 0 ? CHANGE * Math.abs(value) / slopeNorm : 1;
  }

  /** The multiple of the slope that makes a step of that {@link #length}. */
  public static double size(double[] point, double value, double[] slope) {
    double slopeNorm = norm(slope);
    return length(norm(point), value, slopeNorm) / (slopeNorm > 0 ? slopeNorm : 1);
  }

  /** The Euclidean norm. */
  public static double norm(double[] vector) {
    return Math.sqrt(Dense.SCALAR.dot(vector, vector, 0, vector.length));
  }
}
