package io.dualflow.solver.internal.steiner.heuristic;

import io.dualflow.solver.internal.steiner.state.Bottlenecks;
import io.dualflow.solver.internal.steiner.state.LazyHeap;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the nodes whose insertion makes a spanning tree cheaper. Only the bottlenecks between a
 * node's neighbours in the tree can go, so a node of degree d takes O(d log d). Allocates; one
 * thread.
 */
final class Insertions {
  private Insertions() {}

  static List<Move> find(SteinerGraph graph, RootedTree tree) {
    IntArrayList ends = new IntArrayList();
    DoubleArrayList costs = new DoubleArrayList();
    for (int at = 1; at < tree.order.length; at++) {
      ends.add(at);
      ends.add(tree.place[tree.parent[tree.order[at]]]);
      costs.add(tree.upCost[tree.order[at]]);
    }
    Bottlenecks bottlenecks = new Bottlenecks(tree.order.length, ends, costs);
    List<Move> moves = new ArrayList<>();
    LazyHeap arcs = new LazyHeap();
    for (int node = 0; node < graph.nodeCount; node++) {
      if (tree.place[node] != RootedTree.NONE) {
        continue;
      }
      for (int i = graph.entering.first[node]; i < graph.entering.first[node + 1]; i++) {
        int place = tree.place[graph.tail(graph.entering.items[i])];
        if (place != RootedTree.NONE) {
          arcs.add(bottlenecks.place(place), graph.entering.items[i]);
        }
      }
      double gain = arcs.isEmpty() ? 0 : gain(graph, tree, bottlenecks, arcs);
      if (gain > 0) {
        moves.add(new Move(new IntArrayList(), IntArrayList.of(node), gain));
      }
    }
    return moves;
  }

  /**
   * The neighbours form a path at their bottlenecks, and the node a fan over it. Each further arc
   * closes one cycle, whose dearest edge goes.
   */
  private static double gain(
      SteinerGraph graph, RootedTree tree, Bottlenecks bottlenecks, LazyHeap arcs) {
    int arc = (int) arcs.remove();
    double gain = -graph.cost[arc / 2];
    double dearestOnWay = graph.cost[arc / 2];
    while (!arcs.isEmpty()) {
      int previous = tree.place[graph.tail(arc)];
      arc = (int) arcs.remove();
      double around =
          Math.max(dearestOnWay, bottlenecks.between(previous, tree.place[graph.tail(arc)]));
      gain += Math.max(0, around - graph.cost[arc / 2]);
      dearestOnWay = Math.min(around, graph.cost[arc / 2]);
    }
    return gain;
  }
}
