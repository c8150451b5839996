package io.dualflow.jmh.study.counts;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.util.Random;

/** Vehicle classes for a generated network without zones, which has none of its own. */
final class ThreeClasses {
  /** Two classes share their oracle calls, and one does not. */
  private static final double[] DISTANCE_WEIGHTS = {0, 0.5, 0};

  private ThreeClasses() {}

  /** Gives the links seeded lengths, and each commodity to two of the classes, by halves. */
  static FlowProblem of(FlowProblem whole) {
    Network.Builder network = new Network.Builder(whole.name());
    Random random = new Random(1);
    for (Link link : whole.network().links()) {
      double time = link.freeFlowTime();
      double length = time * 2 * random.nextDouble();
      network.link(
          new Link(
              link.from(), link.to(), link.capacity(), length, time, link.b(), link.power(), 0));
    }
    for (int k = 0; k < DISTANCE_WEIGHTS.length; k++) {
      (k == 0 ? network : network.nextClass()).weights(0, DISTANCE_WEIGHTS[k]);
      addTrips(whole, k, network);
    }
    return new FlowProblem(network.build(), FlowModel.defaults().withCost(whole.costName()));
  }

  private static void addTrips(FlowProblem whole, int vehicleClass, Network.Builder network) {
    Demand demand = whole.demand();
    for (int group = 0; group < demand.groupCount(); group++) {
      long origin = whole.nodeId(demand.source(group));
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        if (k % DISTANCE_WEIGHTS.length != vehicleClass) {
          network.trip(origin, whole.nodeId(demand.destination(k)), demand.amount(k) / 2);
        }
      }
    }
  }
}
