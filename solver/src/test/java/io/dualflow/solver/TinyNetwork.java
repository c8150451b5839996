package io.dualflow.solver;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A random network so small that all of its paths can be listed. */
final class TinyNetwork {
  private static final int NODES = 5;
  private static final double[] POWERS = {0, 0.5, 1, 2, 4, 4};

  final FlowProblem problem;

  TinyNetwork(Random random, String cost) {
    Network.Builder network = new Network.Builder("tiny");
    for (int arc = 0; arc < 2 * NODES; arc++) {
      // The first links form a ring with room for all the demand.
      long from = arc < NODES ? arc : random.nextInt(NODES);
      long to = arc < NODES ? (arc + 1) % NODES : random.nextInt(NODES);
      double capacity = arc < NODES ? 16 + random.nextInt(5) : 2 + random.nextInt(10);
      network.link(
          new Link(
              from,
              to,
              capacity,
              0,
              random.nextInt(6),
              random.nextInt(4),
              POWERS[random.nextInt(POWERS.length)],
              0));
    }
    for (int trip = 0; trip < 3; trip++) {
      network.trip(random.nextInt(NODES), random.nextInt(NODES), 1 + 4 * random.nextDouble());
    }
    problem = new FlowProblem(network.build(), FlowModel.defaults().withCost(cost));
  }

  /** Moves flow between every two paths of a commodity in ever smaller amounts, by cost alone. */
  double bruteForce() {
    Demand demand = problem.demand();
    List<List<List<Integer>>> paths = new ArrayList<>();
    double[][] amounts = new double[demand.commodityCount()][];
    double[] flows = new double[problem.graph().arcCount()];
    for (int group = 0; group < demand.groupCount(); group++) {
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        paths.add(new ArrayList<>());
        listPaths(demand.source(group), demand.destination(k), 0, List.of(), paths.get(k));
        amounts[k] = new double[paths.get(k).size()];
        amounts[k][0] = demand.amount(k);
        add(flows, paths.get(k).get(0), demand.amount(k));
      }
    }
    for (double step = 1; step > 1e-8; ) {
      boolean moved = false;
      for (int k = 0; k < amounts.length; k++) {
        for (int pair = 0; pair < amounts[k].length * amounts[k].length; pair++) {
          moved |=
              tryMove(
                  flows,
                  paths.get(k),
                  amounts[k],
                  pair / amounts[k].length,
                  pair % amounts[k].length,
                  step);
        }
      }
      step /= moved ? 1 : 2;
    }
    return problem.costs().totalValue(flows);
  }

  private boolean tryMove(
      double[] flows, List<List<Integer>> paths, double[] amounts, int from, int to, double step) {
    double amount = Math.min(step, amounts[from]);
    double[] moved = flows.clone();
    add(moved, paths.get(from), -amount);
    add(moved, paths.get(to), amount);
    if (problem.costs().totalValue(moved) >= problem.costs().totalValue(flows) * (1 - 1e-14)) {
      return false;
    }
    System.arraycopy(moved, 0, flows, 0, flows.length);
    amounts[from] -= amount;
    amounts[to] += amount;
    return true;
  }

  private static void add(double[] flows, List<Integer> path, double amount) {
    path.forEach(arc -> flows[arc] += amount);
  }

  private void listPaths(
      int node, int destination, int visited, List<Integer> prefix, List<List<Integer>> paths) {
    Digraph graph = problem.graph();
    if (node == destination) {
      paths.add(prefix);
      return;
    }
    for (int arc = 0; arc < graph.arcCount() && (visited & 1 << node) == 0; arc++) {
      if (graph.tail(arc) == node) {
        listPaths(
            graph.head(arc),
            destination,
            visited | 1 << node,
            Stream.concat(prefix.stream(), Stream.of(arc)).toList(),
            paths);
      }
    }
  }
}
