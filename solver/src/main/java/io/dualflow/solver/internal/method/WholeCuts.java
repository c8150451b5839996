package io.dualflow.solver.internal.method;

import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.method.Phase;

/**
 * Cuts of {@code sigma + pi}, for methods that treat the two alike. Such a cut carries the oracle's
 * own cut as its primal vector, so that any average of them still holds a primal solution.
 */
public final class WholeCuts {
  private final Decomposition problem;
  private final Linearization piCut;

  public WholeCuts(Decomposition problem) {
    this.problem = problem;
    piCut = problem.hasTerm() ? problem.newLinearization() : new Linearization(0, 0);
  }

  public Linearization newCut() {
    if (!problem.hasTerm()) {
      return problem.newLinearization();
    }
    return new Linearization(piCut.slope.length, piCut.slope.length + piCut.primal.length + 1);
  }

  /** Calls the oracle, and returns the whole objective. */
  public double evaluate(double[] point, Linearization cut) {
    if (!problem.hasTerm()) {
      return problem.evaluate(point, cut);
    }
    problem.evaluate(point, piCut);
    problem.run().clock().enter(Phase.SIGMA);
    problem.sigmaSlopes(point, cut.slope);
    problem.run().clock().leave();
    Dense.SCALAR.addScaled(1, piCut.slope, cut.slope, 0, point.length);
    cut.passThrough(point, problem.objective());
    System.arraycopy(piCut.slope, 0, cut.primal, 0, point.length);
    System.arraycopy(piCut.primal, 0, cut.primal, point.length, piCut.primal.length);
    cut.primal[cut.primal.length - 1] = piCut.constant;
    return problem.objective();
  }

  /** Offers the oracle's part of a convex combination of cuts. */
  public void offer(Linearization aggregate) {
    if (!problem.hasTerm()) {
      problem.offerAggregate(aggregate);
      return;
    }
    System.arraycopy(aggregate.primal, 0, piCut.slope, 0, piCut.slope.length);
    System.arraycopy(aggregate.primal, piCut.slope.length, piCut.primal, 0, piCut.primal.length);
    piCut.constant = aggregate.primal[aggregate.primal.length - 1];
    problem.offerAggregate(piCut);
  }

  /** Writes the slope without the components that point out of the box, when descending. */
  public void reduce(double[] slope, double[] point, double[] reduced) {
    for (int j = 0; j < point.length; j++) {
      boolean blocked =
          slope[j] > 0 ? point[j] <= problem.lowerBound(j) : point[j] >= problem.upperBound(j);
      reduced[j] = blocked ? 0 : slope[j];
    }
  }
}
