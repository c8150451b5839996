package io.dualflow.solver.internal.steiner.bound;

import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The relaxation on a few {@link Cells}, with the other multipliers held at 0. It also keeps a
 * constraint that every tree meets: one arc enters each terminal but the root, and at most one any
 * other node. Allocates nothing; one thread calls it, and it shares many links among the pool.
 */
final class SparseRelaxation {
  private static final int NONE = -1;
  private static final int LINKS_WORTH_SHARING = 60_000;
  private static final double EPSILON = Math.ulp(1.0);

  /** The most by which the last value, and all reduced costs together, can be wrong. */
  double error;

  private final SteinerGraph graph;
  private final Cells cells;
  private final WorkerPool pool;

  /** Each arc's cost, less what the commodities would gain by it. */
  private final double[] net;

  /** The least of those at each node, or 0 if none of its arcs is used. */
  private final double[] least;

  private final double[] spreadOfWorker;
  private final IntConsumer measureShare = this::measureShare;
  private double[] multipliers = new double[0];

  SparseRelaxation(SteinerGraph graph, Cells cells, WorkerPool pool) {
    this.graph = graph;
    this.cells = cells;
    this.pool = pool;
    net = new double[graph.head.length];
    least = new double[graph.nodeCount];
    spreadOfWorker = new double[pool.size()];
  }

  /**
   * Returns the dual function's value, without the graph's fixed cost.
   *
   * @param subgradient receives a subgradient of minus that function
   * @param arcsUsed receives 1 for each arc that the Lagrangian's solution uses, and else 0
   */
  double evaluate(double[] point, double[] subgradient, double[] arcsUsed) {
    assert point[Cells.ZERO] == 0 : "the multipliers that are not kept have moved";
    multipliers = point;
    Arrays.fill(subgradient, 0, cells.count(), 0);
    Arrays.fill(arcsUsed, 0);
    double spread = 0;
    if (pool.size() > 1 && cells.linkCount() >= LINKS_WORTH_SHARING) {
      pool.run(measureShare);
      for (double share : spreadOfWorker) {
        spread += share;
      }
    } else {
      spread = measure(0, graph.edgeCount());
    }
    double value = 0;
    double size = graph.fixedCost;
    for (int node = 0; node < least.length; node++) {
      int arc = node == graph.terminals[0] ? NONE : chooseArc(node);
      if (arc != NONE) {
        value += net[arc];
        size += graph.cost[arc / 2];
        arcsUsed[arc] = 1;
        send(arc, subgradient);
      }
    }
    for (int place = 1; place < cells.sinks.length; place++) {
      value += point[cells.sinks[place]];
      size += Math.abs(point[cells.sinks[place]]);
      subgradient[cells.sinks[place]] -= 1;
    }
    subgradient[Cells.ZERO] = 0;
    error = 2 * EPSILON * (size + spread) * ((double) least.length + 2 * cells.sinks.length + 8);
    return value;
  }

  private void measureShare(int worker) {
    spreadOfWorker[worker] = measure(firstEdgeOf(worker), firstEdgeOf(worker + 1));
  }

  private int firstEdgeOf(int worker) {
    int place =
        Arrays.binarySearch(cells.firstLink, (int) (2L * cells.linkCount() * worker / pool.size()));
    return worker == 0 ? 0 : worker == pool.size() ? graph.edgeCount() : place < 0 ? ~place : place;
  }

  /** Returns the sum of the absolute differences along these edges. */
  private double measure(int firstEdge, int end) {
    double[] values = multipliers;
    int[] links = cells.links;
    int[] firstLink = cells.firstLink;
    double total = 0;
    for (int edge = firstEdge; edge < end; edge++) {
      double spread = 0;
      double rise = 0;
      for (int at = firstLink[edge]; at < firstLink[edge + 1]; at += 2) {
        double difference = values[links[at]] - values[links[at + 1]];
        spread += Math.abs(difference);
        rise += difference;
      }
      // The positive differences sum to half of the absolute ones plus the signed sum.
      net[2 * edge] = graph.cost[edge] - (spread + rise) / 2;
      net[2 * edge + 1] = graph.cost[edge] - (spread - rise) / 2;
      total += spread;
    }
    return total;
  }

  private int chooseArc(int node) {
    double best = graph.isTerminal[node] ? Double.POSITIVE_INFINITY : 0;
    int chosen = NONE;
    for (int i = graph.entering.first[node]; i < graph.entering.first[node + 1]; i++) {
      int arc = graph.entering.items[i];
      if (net[arc] < best) {
        best = net[arc];
        chosen = arc;
      }
    }
    least[node] = best;
    return chosen;
  }

  /** Sends a unit of each commodity whose multiplier rises along the arc. */
  private void send(int arc, double[] surplus) {
    int[] links = cells.links;
    int side = arc % 2;
    for (int at = cells.firstLink[arc / 2]; at < cells.firstLink[arc / 2 + 1]; at += 2) {
      int to = links[at + side];
      int from = links[at + 1 - side];
      // 1 if the multiplier rises, and else 0; a branch would often be mispredicted.
      double flow =
          (double) (Double.doubleToRawLongBits(multipliers[from] - multipliers[to]) >>> 63);
      surplus[to] += flow;
      surplus[from] -= flow;
    }
  }

  /** Writes what using each arc adds to the last value, at the least. */
  void reducedCosts(double[] reduced) {
    for (int arc = 0; arc < net.length; arc++) {
      reduced[arc] = Math.max(0, net[arc] - least[graph.head[arc]]);
    }
  }
}
