package io.dualflow.solver;

import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.util.Random;

/** Seeded problems with linear costs, whose links may be free, unlimited or without capacity. */
final class CapacitatedNetworks {
  private CapacitatedNetworks() {}

  /** A ring with chords. About half of these have a routing that fits. */
  static FlowProblem random(long seed, int nodes) {
    Random random = new Random(seed);
    Network.Builder network = new Network.Builder("random" + seed);
    for (int link = 0; link < 4 * nodes; link++) {
      int from = link % nodes;
      int to = link < nodes ? (from + 1) % nodes : random.nextInt(nodes);
      int kind = random.nextInt(10);
      double capacity =
          kind == 0 ? Double.POSITIVE_INFINITY : kind == 1 ? 0 : amount(random, seed, 12);
      network.link(Link.standard(from, to, capacity, cost(random, seed)));
    }
    for (int trip = 0; trip < nodes; trip++) {
      network.trip(random.nextInt(nodes), random.nextInt(nodes), amount(random, seed, 6));
    }
    return RandomNetworks.problem(network.build(), "linear");
  }

  /**
   * Layers of nodes, with links and trips only forward. Each capacity is the flow of one random
   * routing, so at a {@code load} of 1 every routing fills every link exactly, and above 1 none
   * fits.
   */
  static FlowProblem filled(long seed, int layers, int width, double load) {
    Random random = new Random(seed);
    Network.Builder network = new Network.Builder("filled" + seed);
    double[][] flows = new double[layers * width][width];
    for (int trip = 0; trip < layers * width; trip++) {
      int first = random.nextInt(layers - 1);
      int last = first + 1 + random.nextInt(layers - 1 - first);
      int origin = first * width + random.nextInt(width);
      double amount = amount(random, seed, 9);
      int node = origin;
      for (int layer = first + 1; layer <= last; layer++) {
        int place = random.nextInt(width);
        flows[node][place] += amount;
        node = layer * width + place;
      }
      network.trip(origin, node, load * amount);
    }
    for (int node = 0; node < (layers - 1) * width; node++) {
      for (int place = 0; place < width; place++) {
        int head = (node / width + 1) * width + place;
        network.link(Link.standard(node, head, flows[node][place], cost(random, seed)));
      }
    }
    return RandomNetworks.problem(network.build(), "linear");
  }

  /** A grid that is too small for its trips, each of which has a link of its own at a penalty. */
  static FlowProblem withUnservedDemand(long seed, int width, double penalty) {
    Random random = new Random(seed);
    Network.Builder network = new Network.Builder("unserved" + seed);
    int nodes = width * width;
    for (int node = 0; node < nodes; node++) {
      for (int next : new int[] {(node + 1) % width == 0 ? nodes : node + 1, node + width}) {
        if (next < nodes) {
          network.link(Link.standard(node, next, amount(random, seed, 20), cost(random, seed)));
          network.link(Link.standard(next, node, amount(random, seed, 20), cost(random, seed)));
        }
      }
      int destination = (node + 1 + random.nextInt(nodes - 1)) % nodes;
      network.trip(node, destination, amount(random, seed, 9));
      network.link(Link.standard(node, destination, Double.POSITIVE_INFINITY, penalty));
    }
    return RandomNetworks.problem(network.build(), "linear");
  }

  /** Two roomy rings, and demand between them that fills the links across to {@code load}. */
  static FlowProblem cut(long seed, double load) {
    return RandomNetworks.problem(RandomNetworks.nearlyFull(seed, load), "linear");
  }

  /** Even seeds give whole numbers, whose ties make a linear program degenerate. */
  private static double amount(Random random, long seed, int most) {
    return seed % 2 == 0 ? 1 + random.nextInt(most) : random.nextDouble(0.1, most);
  }

  private static double cost(Random random, long seed) {
    return random.nextInt(5) == 0 ? 0 : amount(random, seed, 9);
  }
}
