package io.dualflow.solver;

import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.util.Random;

/** Seeded networks: a two-way ring with chords. */
final class RandomNetworks {
  private RandomNetworks() {}

  static FlowProblem problem(Network network, String cost) {
    return new FlowProblem(network, FlowModel.defaults().withCost(cost));
  }

  /** The same network for any units of time and of flow. Its demand fits the capacities. */
  static Network inUnits(long seed, double time, double flow, double power) {
    Random random = new Random(seed);
    int nodes = 6;
    Network.Builder builder = new Network.Builder("ring");
    for (int node = 0; node < nodes; node++) {
      for (int hop : new int[] {1, nodes - 1, 2 + random.nextInt(nodes - 3)}) {
        double capacity = flow * random.nextDouble(6, 12);
        double freeTime = time * random.nextDouble(1, 5);
        builder.link(
            new Link(node + 1, (node + hop) % nodes + 1, capacity, 0, freeTime, 2, power, 0));
      }
    }
    for (int node = 0; node < nodes; node += 2) {
      builder.trip(node + 1, (node + 3) % nodes + 1, flow * random.nextDouble(4, 8));
    }
    return builder.build();
  }

  /** Two roomy halves, and demand between them that fills the links across to {@code load}. */
  static Network nearlyFull(long seed, double load) {
    Random random = new Random(seed);
    int half = 8;
    Network.Builder builder = new Network.Builder("cut");
    for (int node = 0; node < 2 * half; node++) {
      for (int hop : new int[] {1, half - 1, 2 + random.nextInt(half - 3)}) {
        int head = node / half * half + (node + hop) % half;
        builder.link(Link.standard(node + 1, head + 1, random.nextDouble(40, 80), 1));
      }
    }
    double across = 0;
    for (int node = 1; node <= half; node++) {
      double capacity = 5 * Math.pow(10, -3 * random.nextDouble());
      builder.link(Link.standard(node, half + 1 + random.nextInt(half), capacity, 1));
      across += capacity;
    }
    for (int node = 1; node <= 4; node++) {
      builder.trip(2 * node, half + 1 + random.nextInt(half), load * across / 4);
    }
    return builder.build();
  }
}
