package io.dualflow.solver.internal.steiner.reduce;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.steiner.state.LazyHeap;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import java.util.Arrays;

/**
 * Each node's nearest terminals, by paths that pass no other terminal. A terminal has only itself.
 * The nearest one names the node's Voronoi region. Immutable.
 */
final class NearestTerminals {
  static final int NONE = -1;

  private static final int LABELS_BETWEEN_POLLS = 4096;

  private final int depth;
  private final int[] terminals;
  private final double[] distances;

  /**
   * @param depth how many terminals to find for each node
   * @param lengths of the arcs, which lead towards the terminal
   * @param first the place of the first terminal that counts; the others only block paths
   */
  NearestTerminals(SteinerGraph graph, int depth, double[] lengths, int first, StopSignal stop) {
    this.depth = depth;
    terminals = new int[depth * graph.nodeCount];
    distances = new double[terminals.length];
    Arrays.fill(terminals, NONE);
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    LazyHeap heap = new LazyHeap();
    for (int place = first; place < graph.terminals.length; place++) {
      offer(graph.terminals[place], place, 0, heap);
    }
    for (long labels = 1; !heap.isEmpty(); labels++) {
      if (labels % LABELS_BETWEEN_POLLS == 0) {
        stop.check();
      }
      double distance = heap.leastKey();
      long item = heap.remove();
      if (holds((int) item, (int) (item >> Integer.SIZE), distance)) {
        scan(graph, lengths, (int) item, (int) (item >> Integer.SIZE), distance, heap);
      }
    }
  }

  private void scan(
      SteinerGraph graph, double[] lengths, int node, int place, double distance, LazyHeap heap) {
    for (int i = graph.entering.first[node]; i < graph.entering.first[node + 1]; i++) {
      int arc = graph.entering.items[i];
      if (!graph.isTerminal[graph.tail(arc)]) {
        offer(graph.tail(arc), place, distance + lengths[arc], heap);
      }
    }
  }

  private boolean holds(int node, int place, double distance) {
    for (int at = depth * node; at < depth * (node + 1); at++) {
      if (terminals[at] == place) {
        return distances[at] == distance;
      }
    }
    return false;
  }

  /** Keeps the node's labels sorted, with each terminal at most once. */
  private void offer(int node, int place, double distance, LazyHeap heap) {
    int front = depth * node;
    int at = front;
    while (at < front + depth - 1 && terminals[at] != place) {
      at++;
    }
    if (distance >= distances[at]) {
      return;
    }
    for (; at > front && distances[at - 1] > distance; at--) {
      terminals[at] = terminals[at - 1];
      distances[at] = distances[at - 1];
    }
    terminals[at] = place;
    distances[at] = distance;
    heap.add(distance, (long) place << Integer.SIZE | node);
  }

  /** The place among the terminals of the node's nearest (0), second nearest (1) and so on. */
  int terminal(int node, int rank) {
    return terminals[depth * node + rank];
  }

  /** Infinite where the terminal is {@link #NONE}. */
  double distance(int node, int rank) {
    return distances[depth * node + rank];
  }
}
