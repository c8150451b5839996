package io.dualflow.solver.internal.newton;

import io.dualflow.solver.cost.LinearCosts;

/**
 * The sigma-step under hard capacities. Sigma is linear above each price's floor, so the step is a
 * projection, and exact. Allocates nothing; one thread.
 */
final class LinearStep extends SigmaStep {
  private final LinearCosts costs;
  private final double[] centre;

  LinearStep(LinearCosts costs) {
    this.costs = costs;
    centre = new double[costs.arcCount()];
  }

  @Override
  public void setCentre(double[] newCentre) {
    System.arraycopy(newCentre, 0, centre, 0, centre.length);
  }

  @Override
  public void solve(double stepSize, double[] aggregate, double[] slopes, double[] point) {
    predictedDescent = 0;
    for (int arc = 0; arc < centre.length; arc++) {
      double floor = costs.minimumPrice(arc);
      double capacity = costs.flowLimit(arc);
      // The flow at which the price falls to its floor.
      double reach = (centre[arc] - floor) / stepSize - aggregate[arc];
      slopes[arc] = Math.min(reach, capacity);
      point[arc] = reach > capacity ? floor + stepSize * (reach - capacity) : floor;
      if (point[arc] != centre[arc]) {
        predictedDescent += (capacity + aggregate[arc]) * (centre[arc] - point[arc]);
      }
    }
  }
}
