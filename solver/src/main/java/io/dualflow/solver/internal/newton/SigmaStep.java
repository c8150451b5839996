package io.dualflow.solver.internal.newton;

/**
 * Step 3' of Kiwiel's RR-6420: minimizes {@code sigma(u) + p·u + |u - centre|² / 2t} approximately,
 * and finds a linearization of sigma that fits the answer. Allocates nothing; one thread.
 */
public abstract class SigmaStep {
  /** The paper's kappa_N: the error allowed, as a fraction of the predicted descent. */
  protected double tolerance = 1e-3;

  /** The sum of the paper's (6.6) over all coordinates. */
  protected double predictedDescent;

  /** The sum of (4.7): how far sigma lies above its linearization at the new point. */
  protected double linearizationError;

  /** How many one-dimensional problems needed Newton's method so far. */
  protected long newtonProblems;

  protected long newtonSteps;

  public final void setTolerance(double fraction) {
    tolerance = fraction;
  }

  public abstract void setCentre(double[] centre);

  /**
   * Solves the step.
   *
   * @param aggregate the aggregate subgradient {@code p} of the oracle's function
   * @param slopes holds the last linearization's slopes, and receives the new ones
   * @param point receives the new point
   */
  public abstract void solve(double stepSize, double[] aggregate, double[] slopes, double[] point);

  public final double predictedDescent() {
    return predictedDescent;
  }

  public final double linearizationError() {
    return linearizationError;
  }

  public final long newtonProblems() {
    return newtonProblems;
  }

  public final long newtonSteps() {
    return newtonSteps;
  }
}
