package io.dualflow.solver.internal.steiner.heuristic;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.steiner.state.CostScale;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.SteinerRun;
import io.dualflow.solver.internal.steiner.state.Tree;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.problem.InputException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * Runs the heuristics, polishes their trees, and offers those to the run. Allocates; one thread.
 */
public final class TreeFinder {
  /** An arc that dual ascent left with a reduced cost counts this many times its cost. */
  private static final double PENALTY = 20;

  public final TreePool pool = new TreePool();

  private final SteinerRun run;
  private final boolean localSearch;
  private final BooleanSupplier hurry;
  private int turn;

  /** Local search is spent on the trees that would be the best if it gained this much again. */
  private double usualGain;

  /** The heuristics find the same trees again and again; a cost and a size tell them apart. */
  private final Set<List<Double>> polished = new HashSet<>();

  public TreeFinder(SteinerRun run, boolean localSearch, BooleanSupplier hurry) {
    this.run = run;
    this.localSearch = localSearch;
    this.hurry = hurry;
  }

  /** Finds the first tree, and with it the scale of the costs. Returns the graph in that scale. */
  public SteinerGraph start(SteinerGraph given) {
    run.enter(Phase.HEURISTICS);
    Tree first;
    try {
      first = heuristics(given).grow(given.cost, turn++);
    } catch (StopSignal.Stopped stopped) {
      // A pruned spanning tree is poorer, but takes one pass on any graph.
      run.offerTree(
          given, new Heuristics(given).volumetricSpanningTree(new double[given.head.length]));
      throw stopped;
    }
    if (first.cost() == Double.POSITIVE_INFINITY) {
      throw new InputException("a tree's cost overflows; give the costs in a larger unit");
    }
    run.offerTree(given, first);
    CostScale scale = CostScale.of(given.cost, first.cost());
    run.rescale(scale);
    SteinerGraph graph = given.withCosts(scale.costs);
    double cost = first.edges().intStream().mapToDouble(edge -> graph.cost[edge]).sum();
    offer(graph, new Tree(first.edges(), cost));
    return graph;
  }

  private Heuristics heuristics(SteinerGraph graph) {
    return new Heuristics(graph, SolveContext.of(run).stop());
  }

  public void growFrom(SteinerGraph graph, double[] weights) {
    run.enter(Phase.HEURISTICS);
    offer(graph, heuristics(graph).grow(weights, turn++));
  }

  public void followFreeArcs(SteinerGraph graph, double[] reducedCosts) {
    double[] weights = new double[graph.edgeCount()];
    Arrays.setAll(
        weights,
        edge ->
            graph.cost[edge]
                * (Math.min(reducedCosts[2 * edge], reducedCosts[2 * edge + 1]) > 0 ? PENALTY : 1));
    growFrom(graph, weights);
  }

  /** A tree of this graph that keeps close to the best one so far. */
  public Tree nearBest(SteinerGraph graph) {
    boolean[] best = graph.isTerminal.clone();
    pool.markUnion(graph, 0, best);
    double[] weights = graph.cost.clone();
    for (int edge = 0; edge < weights.length; edge++) {
      weights[edge] *= best[graph.head[2 * edge]] && best[graph.head[2 * edge + 1]] ? 1 : PENALTY;
    }
    return heuristics(graph).grow(weights, 0);
  }

  /** The paper's three heuristics. */
  public void followPrimal(SteinerGraph graph, double[] primal) {
    run.enter(Phase.HEURISTICS);
    Heuristics heuristics = heuristics(graph);
    List<Tree> found =
        List.of(
            heuristics.volumetricSpanningTree(primal),
            heuristics.modifiedSpanningTree(primal),
            heuristics.shortestPathTree(primal, turn++));
    offer(graph, Collections.min(found, Comparator.comparingDouble(Tree::cost)));
  }

  private void offer(SteinerGraph graph, Tree tree) {
    run.offerTree(graph, tree);
    double cost = tree.cost() + graph.fixedCost;
    if (cost - usualGain <= run.treeCost()
        && polished.add(List.of(cost, (double) tree.edges().size()))) {
      Tree best = tree;
      if (localSearch) {
        run.enter(Phase.LOCAL_SEARCH);
        best = new LocalSearch(graph).improve(tree, hurry);
        run.offerTree(graph, best);
        usualGain = (usualGain + tree.cost() - best.cost()) / 2;
      }
      pool.add(graph, best);
    }
    run.clock().leave();
  }
}
