package io.dualflow.solver.internal.steiner.heuristic;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.Tree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The three heuristics of section 7.3. Each takes the averaged primal, one value for each arc, or
 * zeros for the plain costs. Allocates; one thread.
 */
public final class Heuristics {
  private static final int THRESHOLDS = 10;

  private final SteinerGraph graph;
  private final TreeBuilder builder;

  public Heuristics(SteinerGraph graph) {
    this(graph, StopSignal.NEVER);
  }

  Heuristics(SteinerGraph graph, StopSignal stop) {
    this.graph = graph;
    builder = new TreeBuilder(graph, stop);
  }

  private static double use(double[] primal, int edge) {
    return Math.min(1, primal[2 * edge] + primal[2 * edge + 1]);
  }

  private double[] discounted(double[] primal) {
    double[] weights = new double[graph.edgeCount()];
    Arrays.setAll(weights, edge -> (1 - use(primal, edge)) * graph.cost[edge]);
    return weights;
  }

  /** MSTV: spans by use alone. Cost breaks ties, which also covers the first iteration. */
  public Tree volumetricSpanningTree(double[] primal) {
    double dearest = Arrays.stream(graph.cost).max().orElse(0) + Double.MIN_NORMAL;
    double[] weights = new double[graph.edgeCount()];
    Arrays.setAll(weights, edge -> 1 - use(primal, edge) + 1e-9 * (graph.cost[edge] / dearest));
    boolean[] all = new boolean[graph.nodeCount];
    Arrays.fill(all, true);
    return respan(builder.spanAndPrune(all, weights));
  }

  /** MSTM: spans the most used nodes that still join the terminals, at discounted costs. */
  public Tree modifiedSpanningTree(double[] primal) {
    double[] nodeUse = new double[graph.nodeCount];
    for (int arc = 0; arc < graph.head.length; arc++) {
      nodeUse[graph.head[arc]] += use(primal, arc / 2);
    }
    double[] weights = discounted(primal);
    boolean[] chosen = new boolean[graph.nodeCount];
    Tree tree = Tree.NONE;
    for (int tenths = THRESHOLDS;
        tenths >= 0 && tree.cost() == Double.POSITIVE_INFINITY;
        tenths--) {
      for (int node = 0; node < chosen.length; node++) {
        chosen[node] = graph.isTerminal[node] || THRESHOLDS * nodeUse[node] >= tenths;
      }
      tree = builder.spanAndPrune(chosen, weights);
    }
    return respan(tree);
  }

  /** T&amp;MV: shortest paths at discounted costs, from the terminal whose turn it is. */
  public Tree shortestPathTree(double[] primal, int turn) {
    return grow(discounted(primal), turn);
  }

  public Tree grow(double[] weights, int turn) {
    List<IntArrayList> parts =
        new ArrayList<>(Arrays.stream(graph.terminals).mapToObj(IntArrayList::of).toList());
    Collections.swap(parts, 0, turn % parts.size());
    boolean[] used = builder.connect(parts, weights, Double.POSITIVE_INFINITY);
    return used == null ? Tree.NONE : builder.spanAndPrune(used, graph.cost);
  }

  private Tree respan(Tree tree) {
    return builder.spanAndPrune(tree.nodes(graph), graph.cost);
  }
}
