package io.dualflow.solver.dual;

import io.dualflow.solver.cost.ArcCosts;

/** The conjugate of separable costs, as a term in the prices. */
record Conjugate(ArcCosts costs) implements SimpleTerm {
  @Override
  public int dimension() {
    return costs.arcCount();
  }

  @Override
  public double value(int coordinate, double x) {
    return costs.conjugate(coordinate, x);
  }

  @Override
  public double slope(int coordinate, double x) {
    return costs.flowAt(coordinate, x);
  }

  @Override
  public double lower(int coordinate) {
    return costs.minimumPrice(coordinate);
  }

  @Override
  public double upper(int coordinate) {
    return costs.isLinear(coordinate) ? lower(coordinate) : Double.POSITIVE_INFINITY;
  }
}
