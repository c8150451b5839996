package io.dualflow.solver.method;

import io.dualflow.solver.newton.SigmaStep;

/**
 * Internal: a problem as the general methods see it, which is to minimize {@code sigma(u) + pi(u)}.
 * Sigma is simple and separable; pi is known through an oracle only.
 */
public interface Decomposition {
  Run run();

  int dimension();

  /** Whether the oracle's values are exact, so that a cut above the centre's value is rounding. */
  boolean isExact();

  /** Writes a first point, and a subgradient of sigma there. */
  void start(double[] point, double[] sigmaSlopes);

  SigmaStep sigmaStep(boolean vector);

  /** Calls the oracle, and returns its value of pi. */
  double evaluate(double[] point, double[] subgradient);

  /** The value of {@code sigma + pi} at the point that was evaluated last. */
  double objective();

  /** Offers a convex combination of the oracle's subgradients as a primal solution. */
  void offerAggregate(double[] subgradient);
}
