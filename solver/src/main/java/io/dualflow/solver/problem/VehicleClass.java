package io.dualflow.solver.problem;

import io.dualflow.oracle.graph.Demand;

/**
 * One kind of traffic in a {@link FlowProblem}. Classes share the arcs' congestion, and each has
 * its own demand and its own weights of toll and length. Immutable.
 */
public final class VehicleClass {
  private final Demand demand;

  /** Empty if all are 0. */
  private final double[] surcharges;

  VehicleClass(Demand demand, double[] surcharges) {
    this.demand = demand;
    this.surcharges = surcharges;
  }

  /** The class's trips between nodes of {@link FlowProblem#graph}, with its scale applied. */
  public Demand demand() {
    return demand;
  }

  /**
   * What a unit of this class's flow pays on an arc beyond {@link FlowProblem#costs}: its weighted
   * toll and length, less the least that any class pays for them there. Never negative.
   */
  public double surcharge(int arc) {
    return surcharges.length == 0 ? 0 : surcharges[arc];
  }
}
