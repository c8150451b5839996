package io.dualflow.solver.internal.steiner.state;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A tree that spans a graph's terminals, and has no other leaves.
 *
 * @param cost without the graph's fixed cost; infinite if there is no tree
 */
public record Tree(IntArrayList edges, double cost) {
  public static final Tree NONE = new Tree(new IntArrayList(), Double.POSITIVE_INFINITY);

  /** Marks the tree's arcs that lead away from the graph's root. */
  public boolean[] arcsFromRoot(SteinerGraph graph) {
    boolean[] arcs = new boolean[graph.head.length];
    for (int i = 0; i < 2 * edges.size(); i++) {
      arcs[2 * edges.getInt(i / 2) + i % 2] = true;
    }
    for (IntArrayList open = IntArrayList.of(graph.terminals[0]); !open.isEmpty(); ) {
      int node = open.popInt();
      for (int i = graph.entering.first[node]; i < graph.entering.first[node + 1]; i++) {
        int arc = graph.entering.items[i];
        if (arcs[arc] && arcs[arc ^ 1]) {
          arcs[arc] = false;
          open.add(graph.tail(arc));
        }
      }
    }
    return arcs;
  }

  /** Which nodes the tree holds. */
  public boolean[] nodes(SteinerGraph graph) {
    boolean[] nodes = graph.isTerminal.clone();
    for (int i = 0; i < edges.size(); i++) {
      nodes[graph.head[2 * edges.getInt(i)]] = true;
      nodes[graph.head[2 * edges.getInt(i) + 1]] = true;
    }
    return nodes;
  }
}
