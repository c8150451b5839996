package io.dualflow.solver.steiner;

import io.dualflow.oracle.machine.Vectors;
import io.dualflow.oracle.machine.WorkerPool;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The oracle of section 7.2: the directed flow formulation with conservation relaxed, solved arc by
 * arc. A node's multipliers lie side by side, one for each terminal but the root.
 *
 * <p>This class is the scalar reference. Allocates nothing; one thread calls it, and it shares the
 * edges of a large graph among the pool.
 */
public class Relaxation {
  /** Rows are padded to the widest vector, so that the layout does not depend on the machine. */
  private static final int PADDING = 8;

  /** On a larger problem only the first terminals get a commodity, which still gives a bound. */
  private static final int MOST_MULTIPLIERS = 16_000_000;

  private static final long CELLS_WORTH_SHARING = 400_000;

  final int width;

  private final Graph graph;
  private final WorkerPool pool;
  private final double[] rowSums;

  /** What the commodities together would gain by using each arc. */
  private final double[] gains;

  private final boolean[] rowWritten;
  private final IntConsumer measureShare = this::measureShare;
  private double[] multipliers = new double[0];
  private double[] lastSubgradient = multipliers;

  Relaxation(Graph graph, WorkerPool pool) {
    this.graph = graph;
    this.pool = pool;
    width = width(graph);
    rowSums = new double[graph.nodeCount];
    gains = new double[graph.head.length];
    rowWritten = new boolean[graph.nodeCount];
  }

  public static Relaxation create(Graph graph, WorkerPool pool, boolean vector) {
    return vector && Vectors.availableOrNotice()
        ? VectorRelaxation.of(graph, pool)
        : new Relaxation(graph, pool);
  }

  /** The number of multipliers at each node. */
  static int width(Graph graph) {
    int blocks =
        Math.min(
            (graph.terminals.length - 2) / PADDING + 1,
            MOST_MULTIPLIERS / PADDING / graph.nodeCount);
    return PADDING * Math.max(1, blocks);
  }

  /**
   * Returns the dual function's value, without the graph's fixed cost.
   *
   * @param subgradient receives a subgradient of minus that function; do not change it between
   *     calls
   * @param arcsUsed receives 1 for each arc that the Lagrangian's solution uses, and else 0
   */
  public final double evaluate(double[] point, double[] subgradient, double[] arcsUsed) {
    multipliers = point;
    for (int node = 0; node < rowSums.length; node++) {
      rowSums[node] = sum(point, node * width);
      if (rowWritten[node] || subgradient != lastSubgradient) {
        Arrays.fill(subgradient, node * width, (node + 1) * width, 0);
      }
      rowWritten[node] = graph.isTerminal[node];
    }
    lastSubgradient = subgradient;
    if ((long) graph.edgeCount() * width >= CELLS_WORTH_SHARING) {
      pool.run(measureShare);
    } else {
      measure(0, graph.edgeCount());
    }
    return useGainfulArcs(subgradient, arcsUsed) + supply(subgradient);
  }

  private void measureShare(int worker) {
    long edges = graph.edgeCount();
    measure((int) (edges * worker / pool.size()), (int) (edges * (worker + 1) / pool.size()));
  }

  /**
   * The positive differences sum to half of all absolute ones plus the signed sum, for both arcs.
   */
  private void measure(int firstEdge, int end) {
    for (int arc = 2 * firstEdge; arc < 2 * end; arc += 2) {
      double spread = distance(multipliers, graph.head[arc] * width, graph.head[arc + 1] * width);
      double rise = rowSums[graph.head[arc]] - rowSums[graph.head[arc + 1]];
      gains[arc] = (spread + rise) / 2;
      gains[arc + 1] = (spread - rise) / 2;
    }
  }

  private double useGainfulArcs(double[] subgradient, double[] arcsUsed) {
    double value = 0;
    for (int arc = 0; arc < gains.length; arc++) {
      double net = graph.cost[arc >> 1] - gains[arc];
      arcsUsed[arc] = 0;
      if (net < 0) {
        value += net;
        arcsUsed[arc] = 1;
        send(multipliers, graph.tail(arc) * width, graph.head[arc] * width, subgradient);
        rowWritten[graph.tail(arc)] = true;
        rowWritten[graph.head[arc]] = true;
      }
    }
    return value;
  }

  private double supply(double[] subgradient) {
    double value = 0;
    for (int k = 0; k < Math.min(width, graph.terminals.length - 1); k++) {
      int source = graph.terminals[0] * width + k;
      int sink = graph.terminals[k + 1] * width + k;
      value += multipliers[sink] - multipliers[source];
      subgradient[sink] -= 1;
      subgradient[source] += 1;
    }
    return value;
  }

  /** Writes what using each arc adds to the last value, at the least. */
  final void reducedCosts(double[] reduced) {
    for (int arc = 0; arc < gains.length; arc++) {
      reduced[arc] = Math.max(0, graph.cost[arc >> 1] - gains[arc]);
    }
  }

  double sum(double[] values, int row) {
    double even = 0;
    double odd = 0;
    for (int k = 0; k < width; k += 2) {
      even += values[row + k];
      odd += values[row + k + 1];
    }
    return even + odd;
  }

  /** The sum of the absolute differences between two rows. */
  double distance(double[] values, int row, int other) {
    double even = 0;
    double odd = 0;
    for (int k = 0; k < width; k += 2) {
      even += Math.abs(values[row + k] - values[other + k]);
      odd += Math.abs(values[row + k + 1] - values[other + k + 1]);
    }
    return even + odd;
  }

  /** Sends a unit of each commodity whose multiplier rises from one row to the other. */
  void send(double[] values, int from, int to, double[] surplus) {
    for (int k = 0; k < width; k++) {
      if (values[to + k] > values[from + k]) {
        surplus[to + k] += 1;
        surplus[from + k] -= 1;
      }
    }
  }
}
