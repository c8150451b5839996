package io.dualflow.solver.internal.steiner.bound;

import io.dualflow.oracle.internal.machine.Vectors;
import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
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

  private final SteinerGraph graph;
  private final WorkerPool pool;
  private final EdgePairs pairs;
  final double[] rowSums;

  /** For each edge, the sum of the absolute differences between its ends' rows. */
  final double[] spreads;

  /** The arcs that the last call used. Only their rows and the terminals' have a subgradient. */
  private final int[] used;

  private int usedCount;
  private final boolean[] rowWritten;
  private final IntConsumer measureShare = this::measureShare;
  private double[] multipliers = new double[0];
  private double[] lastSubgradient = multipliers;
  private double[] lastArcsUsed = multipliers;

  Relaxation(SteinerGraph graph, WorkerPool pool) {
    this.graph = graph;
    this.pool = pool;
    width = width(graph);
    rowSums = new double[graph.nodeCount];
    pairs = new EdgePairs(graph);
    spreads = new double[pairs.edgeCount];
    used = new int[graph.head.length];
    rowWritten = new boolean[graph.nodeCount];
    assert pairs.holdsInvariants(graph);
  }

  public static Relaxation create(SteinerGraph graph, WorkerPool pool, boolean vector) {
    return vector && Vectors.availableOrNotice()
        ? VectorRelaxation.of(graph, pool)
        : new Relaxation(graph, pool);
  }

  /** The number of multipliers at each node. */
  public static int width(SteinerGraph graph) {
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
   * @param arcsUsed receives 1 for each arc that the Lagrangian's solution uses, and else 0;
   *     likewise
   */
  public final double evaluate(double[] point, double[] subgradient, double[] arcsUsed) {
    assert hasEveryRow(point) && hasEveryRow(subgradient) : "a node has no row";
    multipliers = point;
    clear(subgradient, arcsUsed);
    if ((long) graph.edgeCount() * width >= CELLS_WORTH_SHARING) {
      pool.run(measureShare);
    } else {
      measure(0, pairs.count());
    }
    return useGainfulArcs(subgradient, arcsUsed) + supply(subgradient);
  }

  /** Vector code reads and writes the nodes' rows unchecked. */
  private boolean hasEveryRow(double[] values) {
    return values.length >= (long) graph.nodeCount * width;
  }

  private void clear(double[] subgradient, double[] arcsUsed) {
    if (subgradient != lastSubgradient) {
      Arrays.fill(subgradient, 0);
      lastSubgradient = subgradient;
    }
    if (arcsUsed != lastArcsUsed) {
      Arrays.fill(arcsUsed, 0);
      lastArcsUsed = arcsUsed;
    }
    for (int i = 0; i < usedCount; i++) {
      arcsUsed[used[i]] = 0;
      clearOnce(subgradient, graph.head[used[i]]);
      clearOnce(subgradient, graph.tail(used[i]));
    }
    for (int k = 0; k < commodityCount(); k++) {
      subgradient[graph.terminals[0] * width + k] = 0;
      subgradient[graph.terminals[k + 1] * width + k] = 0;
    }
  }

  private void clearOnce(double[] subgradient, int node) {
    if (rowWritten[node]) {
      rowWritten[node] = false;
      clearRow(subgradient, node * width);
    }
  }

  private int commodityCount() {
    return Math.min(width, graph.terminals.length - 1);
  }

  private void measureShare(int worker) {
    long count = pairs.count();
    measure((int) (count * worker / pool.size()), (int) (count * (worker + 1) / pool.size()));
  }

  private void measure(int firstPair, int end) {
    int[] cells = pairs.cells;
    for (int at = EdgePairs.SIZE * firstPair; at < EdgePairs.SIZE * end; at += EdgePairs.SIZE) {
      measurePair(
          multipliers, cells[at], cells[at + 1], cells[at + 2], cells[at + 3], cells[at + 4]);
    }
  }

  /**
   * What the commodities together would gain by using an arc. The positive differences sum to half
   * of all absolute ones plus the signed sum.
   */
  private double gain(int arc) {
    return (spreads[arc >> 1] + (rowSums[graph.head[arc]] - rowSums[graph.tail(arc)])) / 2;
  }

  private double useGainfulArcs(double[] subgradient, double[] arcsUsed) {
    usedCount = 0;
    for (int edge = 0; edge < graph.cost.length; edge++) {
      double rise = rowSums[graph.head[2 * edge]] - rowSums[graph.head[2 * edge + 1]];
      if (spreads[edge] + Math.abs(rise) > 2 * graph.cost[edge]) {
        noteIfGainful(2 * edge);
        noteIfGainful(2 * edge + 1);
      }
    }

    double value = 0;
    for (int i = 0; i < usedCount; i++) {
      int arc = used[i];
      value += graph.cost[arc >> 1] - gain(arc);
      arcsUsed[arc] = 1;
      rowWritten[graph.head[arc]] = true;
      rowWritten[graph.tail(arc)] = true;
      send(multipliers, graph.tail(arc) * width, graph.head[arc] * width, subgradient);
    }
    return value;
  }

  private void noteIfGainful(int arc) {
    if (gain(arc) > graph.cost[arc >> 1]) {
      used[usedCount++] = arc;
    }
  }

  private double supply(double[] subgradient) {
    double value = 0;
    for (int k = 0; k < commodityCount(); k++) {
      int source = graph.terminals[0] * width + k;
      int sink = graph.terminals[k + 1] * width + k;
      value += multipliers[sink] - multipliers[source];
      subgradient[sink] -= 1;
      subgradient[source] += 1;
    }
    return value;
  }

  /** Writes what using each arc adds to the last value, at the least. */
  public final void reducedCosts(double[] reduced) {
    for (int arc = 0; arc < used.length; arc++) {
      reduced[arc] = Math.max(0, graph.cost[arc >> 1] - gain(arc));
    }
  }

  /** Writes the stem's row sum, and the spreads of its edges to two other nodes. */
  void measurePair(double[] values, int stem, int end, int edge, int otherEnd, int otherEdge) {
    rowSums[stem] = sum(values, stem * width);
    spreads[edge] = end == stem ? 0 : distance(values, stem * width, end * width);
    spreads[otherEdge] = otherEnd == stem ? 0 : distance(values, stem * width, otherEnd * width);
  }

  void clearRow(double[] values, int row) {
    Arrays.fill(values, row, row + width, 0);
  }

  private double sum(double[] values, int row) {
    double even = 0;
    double odd = 0;
    for (int k = 0; k < width; k += 2) {
      even += values[row + k];
      odd += values[row + k + 1];
    }
    return even + odd;
  }

  /** The sum of the absolute differences between two rows. */
  private double distance(double[] values, int row, int other) {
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
