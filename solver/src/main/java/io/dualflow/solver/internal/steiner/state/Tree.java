package io.dualflow.solver.internal.steiner.state;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A tree that spans a graph's terminals, and has no other leaves.
 *
 * @param cost without the graph's fixed cost; infinite if there is no tree
 */
public record Tree(IntArrayList edges, double cost) {
  public static final Tree NONE = new Tree(new IntArrayList(), Double.POSITIVE_INFINITY);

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
