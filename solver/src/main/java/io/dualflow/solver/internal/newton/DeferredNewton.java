package io.dualflow.solver.internal.newton;

import io.dualflow.oracle.internal.machine.VectorSwitch;
import io.dualflow.solver.cost.ArcCosts;

/**
 * The scalar form until a {@link VectorSwitch} says that the vector form is worth compiling.
 * Allocates only to switch; one thread.
 */
final class DeferredNewton extends SigmaStep {
  private static final long BREAK_EVEN_NANOS = 1_200_000_000;
  private static final long SCALAR_NANOS_PER_ARC = 50;

  private final VectorSwitch vectorSwitch = new VectorSwitch(BREAK_EVEN_NANOS);
  private ScalarNewton active;

  DeferredNewton(ArcCosts costs) {
    active = new ScalarNewton(costs);
  }

  @Override
  public void setCentre(double[] centre) {
    active.setCentre(centre);
  }

  @Override
  public void solve(double stepSize, double[] aggregate, double[] slopes, double[] point) {
    if (vectorSwitch.isDueAfter(SCALAR_NANOS_PER_ARC * point.length)) {
      double[] centre = active.centre;
      active = VectorNewton.create(active.costs);
      active.setCentre(centre);
      active.newtonProblems = newtonProblems;
      active.newtonSteps = newtonSteps;
    }
    active.setTolerance(tolerance);
    active.solve(stepSize, aggregate, slopes, point);
    predictedDescent = active.predictedDescent;
    linearizationError = active.linearizationError;
    newtonProblems = active.newtonProblems;
    newtonSteps = active.newtonSteps;
  }
}
