package io.dualflow.solver.internal.steiner.heuristic;

import io.dualflow.oracle.internal.sort.Buckets;
import io.dualflow.solver.internal.steiner.state.LazyHeap;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The Voronoi regions of a tree's nodes: each node of the graph has its nearest as its
 * <em>base</em>. Some bases can be taken out for a while, at a cost in proportion to their regions.
 * Allocates; one thread.
 */
final class Regions {
  static final int NONE = RootedTree.NONE;

  final int[] base;
  final double[] distance;

  /** The nodes that the last {@link #repairWithout} gave another base, or none. */
  final IntArrayList orphans = new IntArrayList();

  /** The nodes by their first base; those that no base reaches come last. */
  final Buckets members;

  private final SteinerGraph graph;

  /** The next node towards the base. */
  private final int[] towards;

  private final int[] firstBase;
  private final int[] firstTowards;
  private final double[] firstDistance;
  private final LazyHeap heap = new LazyHeap();

  Regions(SteinerGraph graph, int[] bases) {
    this.graph = graph;
    base = new int[graph.nodeCount];
    towards = new int[graph.nodeCount];
    distance = new double[graph.nodeCount];
    Arrays.fill(base, NONE);
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    for (int node : bases) {
      base[node] = node;
      towards[node] = NONE;
      distance[node] = 0;
      heap.add(0, node);
    }
    spread();
    firstBase = base.clone();
    firstTowards = towards.clone();
    firstDistance = distance.clone();
    int[] keys = new int[base.length];
    for (int node = 0; node < keys.length; node++) {
      keys[node] = base[node] == NONE ? keys.length : base[node];
    }
    members = new Buckets(keys, keys.length + 1);
  }

  private void spread() {
    while (!heap.isEmpty()) {
      double key = heap.leastKey();
      int node = (int) heap.remove();
      for (int i = graph.entering.first[node];
          key == distance[node] && i < graph.entering.first[node + 1];
          i++) {
        int arc = graph.entering.items[i];
        relax(node, graph.tail(arc), graph.cost[arc / 2]);
      }
    }
  }

  private void relax(int from, int to, double cost) {
    if (distance[from] + cost < distance[to]) {
      distance[to] = distance[from] + cost;
      base[to] = base[from];
      towards[to] = from;
      heap.add(distance[to], to);
    }
  }

  /** Shares out the regions of these bases among the others, until {@link #restore}. */
  void repairWithout(IntArrayList bases) {
    for (int i = 0; i < bases.size(); i++) {
      int first = members.first[bases.getInt(i)];
      orphans.addElements(
          orphans.size(), members.items, first, members.first[bases.getInt(i) + 1] - first);
    }
    for (int i = 0; i < orphans.size(); i++) {
      base[orphans.getInt(i)] = NONE;
      distance[orphans.getInt(i)] = Double.POSITIVE_INFINITY;
    }
    for (int i = 0; i < orphans.size(); i++) {
      int node = orphans.getInt(i);
      for (int j = graph.entering.first[node]; j < graph.entering.first[node + 1]; j++) {
        int arc = graph.entering.items[j];
        relax(graph.tail(arc), node, graph.cost[arc / 2]);
      }
    }
    spread();
  }

  void restore() {
    while (!orphans.isEmpty()) {
      int node = orphans.popInt();
      base[node] = firstBase[node];
      towards[node] = firstTowards[node];
      distance[node] = firstDistance[node];
    }
  }

  /** The length of the way between the bases of an arc's ends, over the arc. */
  double across(int arc) {
    return distance[graph.head[arc]] + graph.cost[arc / 2] + distance[graph.tail(arc)];
  }

  /** Lists the nodes from one to its base. */
  void addWay(int node, IntArrayList nodes) {
    for (int step = node; step != NONE; step = towards[step]) {
      nodes.add(step);
    }
  }
}
