package io.dualflow.solver.internal.steiner;

import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.problem.SteinerProblem;
import io.dualflow.solver.problem.SteinerProblem.Edge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded graphs of up to 13 nodes with awkward costs, and their optima by brute force. */
final class SmallGraphs {
  private SmallGraphs() {}

  /** Ties, zero costs, parallel edges, loops, fractions, and totals of up to 2^53. */
  static SteinerProblem draw(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = 4 + random.nextInt(10);
    int terminals = 2 + random.nextInt(Math.min(7, nodes - 2));
    int kind = random.nextInt(7);
    boolean cover = random.nextInt(3) == 0;
    List<Edge> edges = new ArrayList<>();
    int count = nodes + random.nextInt(3 * nodes / 2);
    for (int i = 1; i <= count; i++) {
      // The first edges keep the graph in one part, with the terminals near its leaves.
      int one = i < nodes ? nodes - 1 - i : random.nextInt(nodes);
      int least = Math.max(i < nodes ? one + 1 : 0, cover ? terminals : 0);
      edges.add(new Edge(one, random.nextInt(least, nodes), cost(random, kind, nodes)));
    }
    return new SteinerProblem(
        "seed " + seed, edges, IntStream.range(0, terminals).boxed().toList());
  }

  private static double cost(SplittableRandom random, int kind, int nodes) {
    return switch (kind) {
      case 0 -> 1;
      case 1 -> random.nextInt(4);
      case 2 -> 1 + random.nextInt(30);
      case 3 -> 100 + random.nextInt(8);
      case 4 -> 0.013 * random.nextInt(9);
      case 5 -> 0.5 + random.nextDouble();
      default -> (double) ((1L << 53) / (nodes - 1) / (1 + random.nextInt(2)) - random.nextInt(5));
    };
  }

  /** Kruskal's tree on every set of nodes that holds the terminals. */
  static double optimum(SteinerGraph graph) {
    int[] sorted =
        IntStream.range(0, graph.edgeCount())
            .boxed()
            .sorted(Comparator.comparingDouble(edge -> graph.cost[edge]))
            .mapToInt(edge -> edge)
            .toArray();
    int required = Arrays.stream(graph.terminals).map(terminal -> 1 << terminal).sum();
    double best = Double.POSITIVE_INFINITY;
    int[] part = new int[graph.nodeCount];
    for (int set = required; set < 1 << graph.nodeCount; set = (set + 1) | required) {
      Arrays.setAll(part, node -> 1 << node);
      double cost = graph.fixedCost;
      for (int edge : sorted) {
        int one = part[graph.head[2 * edge]];
        int other = part[graph.head[2 * edge + 1]];
        if (one != other && ((one | other) & ~set) == 0) {
          cost += graph.cost[edge];
          for (int rest = one | other; rest != 0; rest &= rest - 1) {
            part[Integer.numberOfTrailingZeros(rest)] = one | other;
          }
        }
      }
      best = part[graph.terminals[0]] == set ? Math.min(best, cost) : best;
    }
    return best;
  }
}
