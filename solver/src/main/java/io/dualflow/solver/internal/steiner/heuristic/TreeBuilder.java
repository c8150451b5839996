package io.dualflow.solver.internal.steiner.heuristic;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.steiner.state.Frontier;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.Tree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The two steps that all heuristics are made of: joining parts by shortest paths, and spanning.
 * Allocates; one thread.
 */
final class TreeBuilder {
  private static final int ARCS_BETWEEN_POLLS = 10_000;

  private final StopSignal stop;
  private final SteinerGraph graph;
  private final Frontier frontier;

  TreeBuilder(SteinerGraph graph, StopSignal stop) {
    this.stop = stop;
    this.graph = graph;
    frontier = new Frontier(graph.nodeCount);
  }

  /** Prim's minimum spanning tree of the chosen nodes, less the branches that hold no terminal. */
  Tree spanAndPrune(boolean[] chosen, double[] weights) {
    boolean[] done = new boolean[graph.nodeCount];
    IntArrayList order = new IntArrayList();
    frontier.clear();
    frontier.offer(graph.terminals[0], 0, Frontier.NO_ARC);
    while (!frontier.isEmpty()) {
      int node = frontier.next();
      done[node] = true;
      order.add(node);
      for (int i = graph.entering.first[node]; i < graph.entering.first[node + 1]; i++) {
        int arc = graph.entering.items[i];
        if (chosen[graph.tail(arc)] && !done[graph.tail(arc)]) {
          frontier.offer(graph.tail(arc), weights[arc / 2], arc);
        }
      }
    }
    return Arrays.stream(graph.terminals).allMatch(terminal -> done[terminal])
        ? prune(order)
        : Tree.NONE;
  }

  private Tree prune(IntArrayList parentsFirst) {
    boolean[] needed = graph.isTerminal.clone();
    IntArrayList edges = new IntArrayList();
    double cost = 0;
    for (int i = parentsFirst.size() - 1; i > 0; i--) {
      int node = parentsFirst.getInt(i);
      if (needed[node]) {
        needed[graph.head[frontier.via[node]]] = true;
        edges.add(frontier.via[node] / 2);
        cost += graph.cost[frontier.via[node] / 2];
      }
    }
    return new Tree(edges, cost);
  }

  /**
   * Takahashi and Matsuyama's growth: from the first part, joins the nearest other part again and
   * again. Returns the nodes used, or null if that takes a weight of {@code budget} or more.
   */
  boolean @Nullable [] connect(List<IntArrayList> parts, double[] weights, double budget) {
    int[] partOf = new int[graph.nodeCount];
    for (int part = 0; part < parts.size(); part++) {
      for (int i = 0; i < parts.get(part).size(); i++) {
        partOf[parts.get(part).getInt(i)] = part + 1;
      }
    }
    boolean[] used = new boolean[graph.nodeCount];
    frontier.clear();
    take(parts.get(0), used);
    double spent = 0;
    int scanned = 0;
    for (int left = parts.size() - 1; left > 0; ) {
      int node = frontier.isEmpty() ? -1 : frontier.next();
      if (node < 0 || spent + frontier.label[node] >= budget) {
        return null;
      }
      if (partOf[node] > 0 && !used[node]) {
        spent += frontier.label[node];
        IntArrayList path = new IntArrayList(parts.get(partOf[node] - 1));
        for (int step = node; !used[step]; step = graph.head[frontier.via[step]]) {
          path.add(step);
        }
        take(path, used);
        left--;
        continue;
      }
      scanned += graph.degree(node);
      if (scanned > ARCS_BETWEEN_POLLS) {
        scanned = 0;
        stop.check();
      }
      for (int i = graph.entering.first[node]; i < graph.entering.first[node + 1]; i++) {
        int arc = graph.entering.items[i];
        frontier.offer(graph.tail(arc), frontier.label[node] + weights[arc / 2], arc);
      }
    }
    return used;
  }

  private void take(IntArrayList nodes, boolean[] used) {
    for (int i = 0; i < nodes.size(); i++) {
      used[nodes.getInt(i)] = true;
      frontier.restart(nodes.getInt(i));
    }
  }
}
