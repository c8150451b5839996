package io.dualflow.solver.internal.steiner.reduce;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.steiner.state.Bottlenecks;
import io.dualflow.solver.internal.steiner.state.Frontier;
import io.dualflow.solver.internal.steiner.state.GraphEdit;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Upper bounds on bottleneck Steiner distances: the least, over the ways between two nodes, of the
 * longest stretch between terminals. One way leads over the nodes' nearest terminals and the
 * terminals' spanning tree; the other is a short direct path. Allocates; one thread.
 */
public final class SteinerDistances {
  private static final int TERMINALS_TRIED = 3;
  private static final int CLOSE_NODES = 30;
  private static final int ARCS_SCANNED = 64;

  /** Twice {@link #CLOSE_NODES} and more, as a power of two. */
  private static final int SLOT_BITS = 6;

  private static final int SLOTS = 1 << SLOT_BITS;

  /** The edges' costs with their ties broken. All distances are in these. */
  final double[] cost;

  /** Arcs scanned and distances asked for. */
  long work;

  private final SteinerGraph graph;
  private final NearestTerminals nearest;
  private final Bottlenecks spanningTree;
  private final Frontier frontier;

  /** For each node that was asked about, a hash table of the nodes close to it, plus 1. */
  private final int[][] closeNodes;

  private final double[][] closeDistances;

  public SteinerDistances(SteinerGraph graph, double[] cost, StopSignal stop) {
    this.graph = graph;
    this.cost = cost;
    nearest = new NearestTerminals(graph, TERMINALS_TRIED, SteinerGraph.byArc(cost), 0, stop);
    IntArrayList ends = new IntArrayList();
    DoubleArrayList lengths = new DoubleArrayList();
    for (int edge = 0; edge < cost.length; edge++) {
      int one = graph.head[2 * edge];
      int other = graph.head[2 * edge + 1];
      if (nearest.terminal(one, 0) != nearest.terminal(other, 0)) {
        ends.add(nearest.terminal(one, 0));
        ends.add(nearest.terminal(other, 0));
        lengths.add(nearest.distance(one, 0) + cost[edge] + nearest.distance(other, 0));
      }
    }
    spanningTree = new Bottlenecks(graph.terminals.length, ends, lengths);
    frontier = new Frontier(graph.nodeCount);
    closeNodes = new int[graph.nodeCount][];
    closeDistances = new double[graph.nodeCount][];
  }

  /** Drops each edge that is dearer than the distance between its ends. */
  public SteinerGraph dropLongEdges() {
    GraphEdit edit = new GraphEdit(graph);
    for (int edge = 0; edge < cost.length; edge++) {
      edit.dropped[edge] =
          overTerminals(graph.head[2 * edge], graph.head[2 * edge + 1], cost[edge]) < cost[edge];
    }
    return edit.apply();
  }

  double between(int node, int other) {
    work++;
    return overTerminals(node, other, direct(node, other));
  }

  private double overTerminals(int node, int other, double known) {
    double best = known;
    for (int i = 0; i < TERMINALS_TRIED && nearest.distance(node, i) < best; i++) {
      for (int j = 0; j < TERMINALS_TRIED && nearest.distance(other, j) < best; j++) {
        double across = spanningTree.between(nearest.terminal(node, i), nearest.terminal(other, j));
        if (across < best) {
          best = Math.max(across, Math.max(nearest.distance(node, i), nearest.distance(other, j)));
        }
      }
    }
    return best;
  }

  private double direct(int node, int other) {
    if (closeNodes[node] == null) {
      findClose(node);
    }
    int slot = slotOf(closeNodes[node], other);
    return closeNodes[node][slot] == 0 ? Double.POSITIVE_INFINITY : closeDistances[node][slot];
  }

  private static int slotOf(int[] table, int node) {
    int slot = (node * 0x9E3779B9) >>> (Integer.SIZE - SLOT_BITS);
    while (table[slot] != 0 && table[slot] != node + 1) {
      slot = (slot + 1) % SLOTS;
    }
    return slot;
  }

  private void findClose(int source) {
    int[] table = new int[SLOTS];
    double[] distances = new double[SLOTS];
    frontier.clear();
    frontier.offer(source, 0, Frontier.NO_ARC);
    for (int found = 0; found < CLOSE_NODES && !frontier.isEmpty(); found++) {
      int node = frontier.next();
      int slot = slotOf(table, node);
      table[slot] = node + 1;
      distances[slot] = frontier.label[node];
      int first = graph.entering.first[node];
      int scanned = Math.min(ARCS_SCANNED, graph.degree(node));
      for (int i = first; i < first + scanned; i++) {
        int arc = graph.entering.items[i];
        frontier.offer(graph.tail(arc), frontier.label[node] + cost[arc / 2], arc);
      }
      work += scanned;
    }
    closeNodes[source] = table;
    closeDistances[source] = distances;
  }
}
