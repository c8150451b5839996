package io.dualflow.solver.internal.steiner.heuristic;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.steiner.state.Frontier;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.Tree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Improves a tree by taking out a key path, or a branching node with its key paths, and joining the
 * parts again by shortest paths. A key path runs between terminals and branching nodes. Allocates;
 * one thread.
 */
public final class LocalSearch {
  private final SteinerGraph graph;
  private final TreeBuilder builder;
  private final boolean[] inTree;
  private final int[] degree;
  private BooleanSupplier hurry = () -> false;
  private long movesLeft;

  public LocalSearch(SteinerGraph graph) {
    this.graph = graph;
    builder = new TreeBuilder(graph, StopSignal.NEVER);
    inTree = new boolean[graph.edgeCount()];
    degree = new int[graph.nodeCount];
  }

  /** Searches until no move helps, or {@code hurry} turns true. */
  public Tree improve(Tree start, BooleanSupplier hurry) {
    return improve(start, Long.MAX_VALUE, hurry);
  }

  /** The same, but tries at most {@code moves} moves, each of which may pass over the graph. */
  Tree improve(Tree start, long moves, BooleanSupplier wanted) {
    hurry = wanted;
    movesLeft = moves;
    Tree tree = start;
    adopt(tree);
    int unchanged = 0;
    for (int node = 0;
        unchanged < graph.nodeCount && movesLeft > 0;
        node = (node + 1) % graph.nodeCount) {
      Tree better = isKey(node) ? bestMoveAt(node, tree) : tree;
      unchanged++;
      if (better.cost() < tree.cost()) {
        tree = better;
        adopt(tree);
        unchanged = 0;
      }
    }
    return tree;
  }

  private void adopt(Tree tree) {
    Arrays.fill(inTree, false);
    Arrays.fill(degree, 0);
    for (int i = 0; i < tree.edges().size(); i++) {
      int edge = tree.edges().getInt(i);
      inTree[edge] = true;
      degree[graph.head[2 * edge]]++;
      degree[graph.head[2 * edge + 1]]++;
    }
  }

  private boolean isKey(int node) {
    return graph.isTerminal[node] || degree[node] > 2;
  }

  private Tree bestMoveAt(int node, Tree tree) {
    IntArrayList arcs = treeArcs(node, Frontier.NO_ARC);
    List<IntArrayList> allParts = new ArrayList<>();
    double allCost = 0;
    for (int i = 0; i < arcs.size(); i++) {
      movesLeft = hurry.getAsBoolean() ? 0 : movesLeft - 1;
      if (movesLeft <= 0) {
        return tree;
      }
      int last = arcs.getInt(i);
      double cost = graph.cost[last / 2];
      while (!isKey(graph.tail(last))) {
        last = treeArcs(graph.tail(last), last ^ 1).getInt(0);
        cost += graph.cost[last / 2];
      }
      IntArrayList beyond = part(graph.tail(last), last ^ 1);
      Tree better =
          node < graph.tail(last)
              ? rejoin(List.of(beyond, part(node, arcs.getInt(i))), cost, tree)
              : tree;
      if (better.cost() < tree.cost()) {
        return better;
      }
      allParts.add(beyond);
      allCost += cost;
    }
    if (graph.isTerminal[node]) {
      allParts.add(IntArrayList.of(node));
    }
    return arcs.size() > 1 ? rejoin(allParts, allCost, tree) : tree;
  }

  private Tree rejoin(List<IntArrayList> parts, double saved, Tree tree) {
    // The search stays small if it starts from the smallest part.
    List<IntArrayList> smallestFirst =
        parts.stream().sorted(Comparator.comparingInt(IntArrayList::size)).toList();
    boolean[] used = builder.connect(smallestFirst, graph.cost, saved);
    return used == null ? tree : builder.spanAndPrune(used, graph.cost);
  }

  /** The tree's arcs that enter the node, except one. */
  private IntArrayList treeArcs(int node, int except) {
    IntArrayList arcs = new IntArrayList(degree[node]);
    for (int i = graph.entering.first[node]; i < graph.entering.first[node + 1]; i++) {
      int arc = graph.entering.items[i];
      if (inTree[arc / 2] && arc != except) {
        arcs.add(arc);
      }
    }
    return arcs;
  }

  /** The nodes that stay joined to {@code node} without one of the arcs that enter it. */
  private IntArrayList part(int node, int except) {
    IntArrayList nodes = IntArrayList.of(node);
    IntArrayList open = treeArcs(node, except);
    while (!open.isEmpty()) {
      int arc = open.popInt();
      nodes.add(graph.tail(arc));
      open.addAll(treeArcs(graph.tail(arc), arc ^ 1));
    }
    return nodes;
  }
}
