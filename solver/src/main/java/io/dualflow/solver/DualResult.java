package io.dualflow.solver;

import io.dualflow.solver.dual.DualProblem;
import io.dualflow.solver.internal.dual.DualRun;

/**
 * The answer to a {@link DualProblem}. Its {@link #upper} is the objective at {@link #point}; its
 * {@link #lower} holds over the whole domain, and is often minus infinity if that is unbounded.
 */
public final class DualResult extends Result {
  private final double[] point;
  private final double[] primal;
  private final double[] subgradient;

  DualResult(Outcome outcome, DualRun run) {
    super(outcome, "user");
    point = run.bestPoint();
    primal = run.bestAggregate().primal;
    subgradient = run.bestAggregate().slope;
  }

  /** A copy of the point with the least objective of all that were evaluated. */
  public double[] point() {
    return point.clone();
  }

  /** A convex combination of the oracle's primal vectors, which solves the convexified primal. */
  public double[] primal() {
    return primal.clone();
  }

  /** The same combination of the oracle's subgradients: the slack of the relaxed constraints. */
  public double[] subgradient() {
    return subgradient.clone();
  }
}
