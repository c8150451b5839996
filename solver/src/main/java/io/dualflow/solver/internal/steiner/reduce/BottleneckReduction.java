package io.dualflow.solver.internal.steiner.reduce;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.steiner.state.Frontier;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Drops an edge if another way joins its ends on which no stretch between terminals is longer than
 * the edge. A tree with the edge can then swap it for one such stretch. The search is a short one,
 * whatever the degrees: it leaves a crowded node only by its cheapest edges, or for the goal.
 * Allocates; one thread.
 */
public final class BottleneckReduction {
  private static final int NODES_SEARCHED = 40;
  private static final int ARCS_SCANNED = 32;
  private static final int EDGES_BETWEEN_POLLS = 256;

  private final SteinerGraph graph;
  private final Frontier frontier;
  private final boolean[] dropped;

  /** Each node's entering arcs, a crowded node's cheapest first. */
  private final int[] arcs;

  /** The same, in the order of their tails. */
  private final int[] arcsByTail;

  private BottleneckReduction(SteinerGraph graph, StopSignal stop) {
    this.graph = graph;
    frontier = new Frontier(graph.nodeCount);
    dropped = new boolean[graph.edgeCount()];
    int[] first = graph.entering.first;
    arcs = graph.entering.items.clone();
    arcsByTail = new int[arcs.length];
    int[] next = Arrays.copyOf(first, graph.nodeCount);
    for (int arc : arcs) {
      arcsByTail[next[graph.tail(arc)]++] = arc ^ 1;
    }
    for (int node = 0; node < graph.nodeCount; node++) {
      if (isCrowded(node)) {
        stop.check();
        IntArrays.quickSort(
            arcs,
            first[node],
            first[node + 1],
            (a, b) -> Double.compare(graph.cost[a / 2], graph.cost[b / 2]));
      }
    }
  }

  public static SteinerGraph reduce(SteinerGraph graph) {
    return reduce(graph, StopSignal.NEVER);
  }

  static SteinerGraph reduce(SteinerGraph graph, StopSignal stop) {
    BottleneckReduction test = new BottleneckReduction(graph, stop);
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      if (edge % EDGES_BETWEEN_POLLS == 0) {
        stop.check();
      }
      int start = test.isCrowded(graph.head[2 * edge]) ? 2 * edge + 1 : 2 * edge;
      // Later searches avoid the edges dropped so far, so two ties cannot remove each other.
      test.dropped[edge] = true;
      test.dropped[edge] = test.hasDetour(graph.head[start], graph.tail(start), graph.cost[edge]);
    }
    return DegreeReductions.without(graph, test.dropped);
  }

  private boolean isCrowded(int node) {
    return graph.degree(node) > ARCS_SCANNED;
  }

  /** A label is the length since the last terminal. */
  private boolean hasDetour(int from, int to, double limit) {
    frontier.clear();
    frontier.offer(from, 0, Frontier.NO_ARC);
    for (int searched = 0; searched < NODES_SEARCHED && !frontier.isEmpty(); searched++) {
      int node = frontier.next();
      if (isCrowded(node) && frontier.label[node] + costBetween(node, to) <= limit) {
        return true;
      }
      int first = graph.entering.first[node];
      int end = first + Math.min(ARCS_SCANNED, graph.degree(node));
      for (int i = first; i < end; i++) {
        int arc = arcs[i];
        double stretch = frontier.label[node] + graph.cost[arc / 2];
        if (!dropped[arc / 2] && stretch <= limit) {
          if (graph.tail(arc) == to) {
            return true;
          }
          frontier.offer(graph.tail(arc), graph.isTerminal[graph.tail(arc)] ? 0 : stretch, arc);
        }
      }
    }
    return false;
  }

  /** The cost of an edge between the two that is not dropped, or infinity if none is found. */
  private double costBetween(int node, int other) {
    int low = graph.entering.first[node];
    int high = graph.entering.first[node + 1] - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (graph.tail(arcsByTail[middle]) < other) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    int arc = arcsByTail[low];
    return graph.tail(arc) == other && !dropped[arc / 2]
        ? graph.cost[arc / 2]
        : Double.POSITIVE_INFINITY;
  }
}
