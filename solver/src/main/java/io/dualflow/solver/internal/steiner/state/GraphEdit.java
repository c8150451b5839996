package io.dualflow.solver.internal.steiner.state;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Collects changes to a graph, and then makes the changed one. Edges keep their lineage, and nodes
 * their names. Allocates; one thread.
 */
public final class GraphEdit {
  /** The edges that are left out. */
  public final boolean[] dropped;

  private final SteinerGraph graph;
  private final DisjointSets merged;
  private final IntArrayList terminals;

  /** Two arcs with a common head for each new edge, which joins their tails. */
  private final IntArrayList bypasses = new IntArrayList();

  private int fixedId;
  private double fixedCost;

  public GraphEdit(SteinerGraph graph) {
    this.graph = graph;
    dropped = new boolean[graph.edgeCount()];
    merged = new DisjointSets(graph.nodeCount);
    terminals = new IntArrayList(graph.terminals);
    fixedId = graph.fixedId;
    fixedCost = graph.fixedCost;
  }

  /** Puts the edge into the tree. Its ends become one terminal. */
  public void contract(int edge) {
    int one = graph.head[2 * edge];
    int other = graph.head[2 * edge + 1];
    boolean keepOne = graph.isTerminal[one];
    if (merged.join(keepOne ? one : other, keepOne ? other : one)) {
      fixedId = graph.lineage.join(fixedId, graph.edgeId[edge]);
      fixedCost += graph.cost[edge];
      terminals.add(one);
    }
  }

  /** Adds an edge that stands for two arcs into one node. */
  public void bypass(int arc, int otherArc) {
    bypasses.add(arc);
    bypasses.add(otherArc);
  }

  /** The changed graph, without loops and bare nodes. Terminals keep their order. */
  public SteinerGraph apply() {
    int most = graph.edgeCount() + bypasses.size() / 2;
    int[] head = new int[2 * most];
    double[] cost = new double[most];
    int[] edgeId = new int[most];
    int count = 0;
    for (int edge = 0; edge < dropped.length; edge++) {
      head[2 * count] = merged.find(graph.head[2 * edge]);
      head[2 * count + 1] = merged.find(graph.head[2 * edge + 1]);
      cost[count] = graph.cost[edge];
      edgeId[count] = graph.edgeId[edge];
      count += dropped[edge] || head[2 * count] == head[2 * count + 1] ? 0 : 1;
    }
    for (int i = 0; i < bypasses.size(); i += 2) {
      int arc = bypasses.getInt(i);
      int other = bypasses.getInt(i + 1);
      head[2 * count] = merged.find(graph.tail(arc));
      head[2 * count + 1] = merged.find(graph.tail(other));
      cost[count] = graph.cost[arc / 2] + graph.cost[other / 2];
      edgeId[count] = graph.lineage.join(graph.edgeId[arc / 2], graph.edgeId[other / 2]);
      count += head[2 * count] == head[2 * count + 1] ? 0 : 1;
    }
    int[] ends = terminals.toIntArray();
    for (int i = 0; i < ends.length; i++) {
      ends[i] = merged.find(ends[i]);
    }
    return graph.withEdges(count, head, cost, edgeId, ends, fixedId, fixedCost);
  }
}
