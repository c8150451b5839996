package io.dualflow.solver.internal.steiner.heuristic;

import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.Tree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** A tree hung from the graph's root, with each subtree a range of a preorder. Immutable. */
final class RootedTree {
  static final int NONE = -1;

  /** The tree's nodes in preorder. */
  final int[] order;

  /** Each node's place in that order, or {@link #NONE}. */
  final int[] place;

  final int[] parent;

  /** The cost of the edge to the parent. */
  final double[] upCost;

  private final SteinerGraph graph;
  private final int[] size;
  private final int[] children;

  RootedTree(SteinerGraph graph, Tree tree) {
    this.graph = graph;
    boolean[] inTree = new boolean[graph.edgeCount()];
    tree.edges().forEach((int edge) -> inTree[edge] = true);
    order = new int[tree.edges().size() + 1];
    place = new int[graph.nodeCount];
    parent = new int[graph.nodeCount];
    upCost = new double[graph.nodeCount];
    size = new int[graph.nodeCount];
    children = new int[graph.nodeCount];
    Arrays.fill(place, NONE);
    IntArrayList open = IntArrayList.of(graph.terminals[0]);
    parent[graph.terminals[0]] = NONE;
    for (int count = 0; !open.isEmpty(); count++) {
      int node = open.popInt();
      order[count] = node;
      place[node] = count;
      for (int i = graph.entering.first[node]; i < graph.entering.first[node + 1]; i++) {
        int arc = graph.entering.items[i];
        if (inTree[arc / 2] && graph.tail(arc) != parent[node]) {
          parent[graph.tail(arc)] = node;
          upCost[graph.tail(arc)] = graph.cost[arc / 2];
          children[node]++;
          open.add(graph.tail(arc));
        }
      }
    }
    for (int i = order.length - 1; i >= 0; i--) {
      size[order[i]]++;
      if (i > 0) {
        size[parent[order[i]]] += size[order[i]];
      }
    }
  }

  /** Terminals and branching nodes. A <em>key path</em> runs from one to the next. */
  boolean isKey(int node) {
    return graph.isTerminal[node] || children[node] > 1;
  }

  /** The place after the node's subtree. */
  int end(int node) {
    return place[node] + size[node];
  }

  boolean isBelow(int node, int top) {
    return place[node] >= place[top] && place[node] < end(top);
  }

  /** The highest node of the key path above a key node, short of the next key node. */
  int topOfPath(int key) {
    int top = key;
    while (!isKey(parent[top])) {
      top = parent[top];
    }
    return top;
  }

  /** The first key node on the way down. */
  int keyBelow(int top) {
    int at = place[top];
    while (!isKey(order[at])) {
      at++;
    }
    return order[at];
  }
}
