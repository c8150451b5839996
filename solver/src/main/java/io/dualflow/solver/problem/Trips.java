package io.dualflow.solver.problem;

import io.dualflow.oracle.graph.Demand;
import java.util.List;

/** One class's trips between a network's nodes, and the factors that its file asks for. */
final class Trips {
  private final int[] origins;
  private final int[] destinations;
  private final double[] amounts;
  final double demandScale;
  final double tollWeight;
  final double distanceWeight;

  /** Keeps the arrays. */
  Trips(
      int[] origins,
      int[] destinations,
      double[] amounts,
      double demandScale,
      double tollWeight,
      double distanceWeight) {
    this.origins = origins;
    this.destinations = destinations;
    this.amounts = amounts;
    this.demandScale = demandScale;
    this.tollWeight = tollWeight;
    this.distanceWeight = distanceWeight;
  }

  /** The sum of some classes' trips, each scaled as the model says. */
  static Demand demand(List<Trips> classes, FlowModel model, int nodeCount) {
    int count = 0;
    for (Trips trips : classes) {
      count += trips.amounts.length;
    }
    int[] origins = new int[count];
    int[] destinations = new int[count];
    double[] scaled = new double[count];
    int at = 0;
    for (Trips trips : classes) {
      System.arraycopy(trips.origins, 0, origins, at, trips.origins.length);
      System.arraycopy(trips.destinations, 0, destinations, at, trips.destinations.length);
      double scale = model.demandScale(trips);
      for (double amount : trips.amounts) {
        scaled[at++] = amount * scale;
      }
    }
    return new Demand(nodeCount, origins, destinations, scaled);
  }
}
