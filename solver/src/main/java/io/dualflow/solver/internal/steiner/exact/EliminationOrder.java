package io.dualflow.solver.internal.steiner.exact;

import io.dualflow.solver.internal.steiner.state.LazyHeap;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An order in which nodes leave a graph, each joining its neighbours to each other. A node and
 * those neighbours are a bag of a tree decomposition. Immutable.
 *
 * @param effort grows about as the work of a dynamic program on the bags does
 */
public record EliminationOrder(IntArrayList nodes, double effort) {
  private static final int MOST_NEIGHBOURS = Partitions.MOST_NODES - 1;

  /** The order by least fill-in, or the suggested one if that is better; null if both are wide. */
  static @Nullable EliminationOrder best(
      SteinerGraph graph, @Nullable IntToDoubleFunction suggested, Budget budget) {
    if (graph.edgeCount() > (long) MOST_NEIGHBOURS * graph.nodeCount
        || !budget.affords(2000.0 * graph.edgeCount())) {
      return null;
    }
    EliminationOrder own = new Game(graph, budget).byFillIn();
    EliminationOrder other = suggested == null ? null : new Game(graph, budget).by(suggested);
    return other == null || (own != null && own.effort <= other.effort) ? own : other;
  }

  /** The graph while its nodes leave. */
  private static final class Game {
    private final SteinerGraph graph;
    private final Budget budget;
    private final IntOpenHashSet[] neighbours;
    private final IntArrayList order = new IntArrayList();
    private final LazyHeap queue = new LazyHeap();
    private double effort;

    Game(SteinerGraph graph, Budget budget) {
      this.graph = graph;
      this.budget = budget;
      neighbours = new IntOpenHashSet[graph.nodeCount];
      for (int node = 0; node < neighbours.length; node++) {
        neighbours[node] = new IntOpenHashSet(graph.degree(node));
      }
      for (int arc = 0; arc < graph.head.length; arc++) {
        neighbours[graph.head[arc]].add(graph.tail(arc));
      }
    }

    @Nullable EliminationOrder by(IntToDoubleFunction rank) {
      for (int node = 0; node < neighbours.length; node++) {
        queue.add(rank.applyAsDouble(node), node);
      }
      while (!queue.isEmpty()) {
        int node = (int) queue.remove();
        if (neighbours[node].size() > MOST_NEIGHBOURS) {
          return null;
        }
        eliminate(node);
      }
      return new EliminationOrder(order, effort);
    }

    @Nullable EliminationOrder byFillIn() {
      double[] score = new double[neighbours.length];
      for (int node = 0; node < score.length; node++) {
        rescore(node, score);
      }
      while (!queue.isEmpty()) {
        double key = queue.leastKey();
        int node = (int) queue.remove();
        if (key == score[node]) {
          score[node] = Double.NaN;
          for (int neighbour : eliminate(node)) {
            rescore(neighbour, score);
          }
        }
      }
      return order.size() == score.length ? new EliminationOrder(order, effort) : null;
    }

    private void rescore(int node, double[] score) {
      score[node] = Double.NaN;
      if (neighbours[node].size() <= MOST_NEIGHBOURS) {
        int[] around = neighbours[node].toIntArray();
        int fillIn = 0;
        for (int i = 0; i < around.length; i++) {
          for (int j = 0; j < i; j++) {
            fillIn += neighbours[around[i]].contains(around[j]) ? 0 : 1;
          }
        }
        budget.spend(50 + 4L * around.length * around.length);
        score[node] = 2 * fillIn + around.length;
        queue.add(score[node], node);
      }
    }

    private int[] eliminate(int node) {
      int[] around = neighbours[node].toIntArray();
      // A terminal is always used, and so has fewer states.
      double states = graph.isTerminal[node] ? 2.5 : 3.5;
      for (int neighbour : around) {
        neighbours[neighbour].remove(node);
        for (int other : around) {
          if (other != neighbour) {
            neighbours[neighbour].add(other);
          }
        }
        states *= graph.isTerminal[neighbour] ? 2.5 : 3.5;
      }
      order.add(node);
      effort += states;
      return around;
    }
  }
}
