package io.dualflow.solver.internal.steiner.heuristic;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.Tree;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Improves a tree by passes of key moves and of insertions, each in near-linear time. Allocates;
 * one thread.
 */
public final class LocalSearch {
  /** A pass makes all the moves that it can, so few trees need nearly as many. */
  private static final int MOST_PASSES = 30;

  private final SteinerGraph graph;
  private final TreeBuilder builder;

  public LocalSearch(SteinerGraph graph) {
    this.graph = graph;
    builder = new TreeBuilder(graph, StopSignal.NEVER);
  }

  /** Searches until no move helps, or {@code hurry} turns true. */
  public Tree improve(Tree start, BooleanSupplier hurry) {
    Tree tree = start;
    for (int pass = 0, idle = 0; pass < MOST_PASSES && idle < 2 && !hurry.getAsBoolean(); pass++) {
      RootedTree rooted = new RootedTree(graph, tree);
      Tree better =
          apply(
              pass % 2 == 0 ? KeyMoves.find(graph, rooted) : Insertions.find(graph, rooted), tree);
      idle = better.cost() < tree.cost() ? 0 : idle + 1;
      tree = idle == 0 ? better : tree;
    }
    return tree;
  }

  /** Moves can spoil each other's gain. The best one alone cannot fail. */
  private Tree apply(List<Move> moves, Tree tree) {
    if (moves.isEmpty()) {
      return tree;
    }
    Move best = Collections.max(moves, Comparator.comparingDouble(Move::gain));
    Tree all = span(moves, tree);
    return all.cost() <= tree.cost() - best.gain() ? all : span(List.of(best), tree);
  }

  private Tree span(List<Move> moves, Tree tree) {
    boolean[] nodes = tree.nodes(graph);
    for (Move move : moves) {
      move.removed().forEach((int node) -> nodes[node] = false);
    }
    for (Move move : moves) {
      move.added().forEach((int node) -> nodes[node] = true);
    }
    return builder.spanAndPrune(nodes, graph.cost);
  }
}
