package io.dualflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import io.dualflow.solver.problem.PathFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * A seeded ring with chords, parallel, free and closed links, and checks of an answer that use only
 * the links' own numbers.
 */
final class ClassNetwork {
  private static final int NODES = 9;
  private static final double ROUNDING = 1e-9;

  private final List<Link> links = new ArrayList<>();
  private final double[][] weights;

  /** By class, origin and destination. */
  private final double[][][] trips;

  /** Each class has a toll weight and a distance weight. */
  ClassNetwork(long seed, double[]... weights) {
    this.weights = weights;
    Random random = new Random(seed);
    links.add(new Link(0, 4, 10, 1, Double.POSITIVE_INFINITY, 0.15, 4, 0));
    links.add(new Link(2, 3, 99, 0, 0, 0.15, 4, 0));
    links.add(new Link(3, 2, 99, 0, 0, 0.15, 4, 0));
    for (int node = 0; node < NODES; node++) {
      for (int hop : new int[] {1, 1, NODES - 1, 2 + random.nextInt(NODES - 3)}) {
        links.add(
            new Link(
                node,
                (node + hop) % NODES,
                random.nextDouble(8, 16),
                random.nextDouble(0, 3),
                random.nextDouble(1, 4),
                2,
                4,
                random.nextBoolean() ? random.nextDouble(-0.3, 3) : 0));
      }
    }
    trips = new double[weights.length][NODES][NODES];
    for (double[][] table : trips) {
      for (int trip = 0; trip < 36 / weights.length; trip++) {
        int origin = random.nextInt(NODES);
        table[origin][(origin + 1 + random.nextInt(NODES - 1)) % NODES] += random.nextDouble(1, 3);
      }
    }
  }

  FlowProblem problem(String cost) {
    return problem(cost, true);
  }

  /** Without {@code apart}, all trips are of one class, which has the last one's weights. */
  FlowProblem problem(String cost, boolean apart) {
    Network.Builder builder = new Network.Builder("classes");
    links.forEach(builder::link);
    for (int k = 0; k < trips.length; k++) {
      (k > 0 && apart ? builder.nextClass() : builder).weights(weights[k][0], weights[k][1]);
      for (int pair = 0; pair < NODES * NODES; pair++) {
        builder.trip(pair / NODES, pair % NODES, trips[k][pair / NODES][pair % NODES]);
      }
    }
    return new FlowProblem(builder.build(), FlowModel.defaults().withCost(cost));
  }

  private double fixedCost(int vehicleClass, Link link) {
    return weights[vehicleClass][0] * link.toll() + weights[vehicleClass][1] * link.length();
  }

  /** Beckmann's integrals, and each class's weighted toll and length. */
  double objective(FlowResult result) {
    double sum = 0;
    for (int i = 1; i < links.size(); i++) {
      Link link = links.get(i);
      double flow = result.flows()[i];
      sum += link.freeFlowTime() * flow * (1 + link.b() * Math.pow(flow / link.capacity(), 4) / 5);
      for (int k = 0; k < trips.length; k++) {
        sum += fixedCost(k, link) * result.classFlows(k)[i];
      }
    }
    return sum;
  }

  /** What all classes pay at the BPR times of the flows, and what shortest paths would cost. */
  double[] paidAndShortest(FlowResult result) {
    double[] totals = new double[2];
    for (int k = 0; k < trips.length; k++) {
      double[] costs = new double[links.size()];
      for (int i = 1; i < costs.length; i++) {
        Link link = links.get(i);
        double load = result.flows()[i] / link.capacity();
        costs[i] = link.freeFlowTime() * (1 + link.b() * Math.pow(load, 4)) + fixedCost(k, link);
        totals[0] += costs[i] * result.classFlows(k)[i];
      }
      for (int origin = 0; origin < NODES; origin++) {
        double[] distances = bellmanFord(origin, costs);
        for (int node = 0; node < NODES; node++) {
          totals[1] += trips[k][origin][node] * distances[node];
        }
      }
    }
    return totals;
  }

  private double[] bellmanFord(int origin, double[] costs) {
    double[] distances = new double[NODES];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    distances[origin] = 0;
    for (int round = 0; round < NODES; round++) {
      for (int i = 1; i < costs.length; i++) {
        int head = (int) links.get(i).to();
        distances[head] =
            Math.min(distances[head], distances[(int) links.get(i).from()] + costs[i]);
      }
    }
    return distances;
  }

  /** Each class is conserved at each node, and the classes add up to the total. */
  void checkClassFlows(FlowResult result) {
    double[] total = new double[links.size()];
    for (int k = 0; k < trips.length; k++) {
      double[] surplus = new double[NODES];
      double[] flows = result.classFlows(k);
      for (int i = 0; i < flows.length; i++) {
        assertThat(flows[i]).isNotNegative();
        total[i] += flows[i];
        surplus[(int) links.get(i).from()] -= flows[i];
        surplus[(int) links.get(i).to()] += flows[i];
      }
      for (int pair = 0; pair < NODES * NODES; pair++) {
        surplus[pair / NODES] += trips[k][pair / NODES][pair % NODES];
        surplus[pair % NODES] -= trips[k][pair / NODES][pair % NODES];
      }
      assertThat(surplus).containsExactly(new double[NODES], within(ROUNDING));
    }
    assertThat(total[0]).as("the closed link").isZero();
    assertThat(total).containsExactly(result.flows(), within(ROUNDING));
  }

  /** The paths are simple, carry each trip, and add up to each class's flows. */
  void checkPaths(FlowResult result) {
    checkClassFlows(result);
    double[][] flows = new double[trips.length][links.size()];
    double[][][] carried = new double[trips.length][NODES][NODES];
    result.forEachPath(
        path -> {
          checkIsSimple(path);
          carried[path.vehicleClass()][(int) path.origin()][(int) path.destination()] +=
              path.flow();
          path.links().forEach(link -> flows[path.vehicleClass()][link] += path.flow());
        });
    for (int k = 0; k < trips.length; k++) {
      assertThat(flows[k]).containsExactly(result.classFlows(k), within(ROUNDING));
      for (int origin = 0; origin < NODES; origin++) {
        assertThat(carried[k][origin]).containsExactly(trips[k][origin], within(ROUNDING));
      }
    }
  }

  private void checkIsSimple(PathFlow path) {
    assertThat(path.flow()).isPositive();
    long node = path.origin();
    Set<Long> visited = new HashSet<>(Set.of(node));
    for (int link : path.links()) {
      assertThat(links.get(link).from()).isEqualTo(node);
      node = links.get(link).to();
      assertThat(visited.add(node)).isTrue();
    }
    assertThat(node).isEqualTo(path.destination());
  }
}
