package io.dualflow.jmh.peer;

import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.internal.newton.SigmaStep;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/** The sigma-step by Hipparchus's Brent solver, on the derivative of each arc's dual problem. */
public final class HipparchusSigmaStep extends SigmaStep {
  private static final int MOST_EVALUATIONS = 1000;

  private final ArcCosts costs;
  private final BrentSolver solver;
  private final double[] centre;

  /** Brent's method stops on the flow's relative {@code accuracy}, not on the paper's test. */
  public HipparchusSigmaStep(ArcCosts costs, double accuracy) {
    solver = new BrentSolver(accuracy, Double.MIN_NORMAL, 0);
    this.costs = costs;
    centre = new double[costs.arcCount()];
  }

  @Override
  public void setCentre(double[] newCentre) {
    System.arraycopy(newCentre, 0, centre, 0, centre.length);
  }

  @Override
  public void solve(double stepSize, double[] aggregate, double[] slopes, double[] point) {
    for (int arc = 0; arc < centre.length; arc++) {
      double free = centre[arc] - stepSize * aggregate[arc];
      double reach = (free - costs.minimumPrice(arc)) / stepSize;
      slopes[arc] =
          reach > 0 && !costs.isLinear(arc) ? root(arc, stepSize, free, reach, slopes[arc]) : reach;
      point[arc] = Math.max(costs.minimumPrice(arc), free - stepSize * slopes[arc]);
    }
  }

  private double root(int arc, double stepSize, double free, double reach, double previous) {
    UnivariateFunction derivative = flow -> costs.slope(arc, flow) - free + stepSize * flow;
    double limit = Math.min(reach, costs.flowAt(arc, free));
    if (limit <= 0 || derivative.value(limit) <= 0) {
      return limit;
    }
    return solver.solve(
        MOST_EVALUATIONS,
        derivative,
        0,
        limit,
        previous > 0 && previous < limit ? previous : limit / 2);
  }
}
