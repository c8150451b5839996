package io.dualflow.solver.internal.steiner.heuristic;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.steiner.bound.Relaxation;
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
  /** Local search is spent on trees within this factor of the best. */
  private static final double PROMISING = 1.03;

  /** An arc that dual ascent left with a reduced cost counts this many times its cost. */
  private static final double PENALTY = 20;

  /** Outside the dual method, one local search passes over about this many nodes and edges. */
  private static final long SEARCH_WORK = 30_000_000;

  private static final long FEWEST_MOVES = 50;

  /** Between the dual method's iterations, the search may take time in proportion to theirs. */
  private static final long MOVES_PER_COMMODITY = 20;

  private final SteinerRun run;
  private final boolean localSearch;
  private final BooleanSupplier hurry;
  private int turn;

  /** The heuristics find the same trees again and again; a cost and a size tell them apart. */
  private final Set<List<Double>> polished = new HashSet<>();

  public TreeFinder(SteinerRun run, boolean localSearch, BooleanSupplier hurry) {
    this.run = run;
    this.localSearch = localSearch;
    this.hurry = hurry;
  }

  /** Finds the first tree, and with it the scale of the costs. Returns the graph in that scale. */
  public SteinerGraph start(SteinerGraph given) {
    run.clock().enter(Phase.HEURISTICS);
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
    offer(graph, new Tree(first.edges(), cost), 0);
    return graph;
  }

  private Heuristics heuristics(SteinerGraph graph) {
    return new Heuristics(graph, SolveContext.of(run).stop());
  }

  public void growFrom(SteinerGraph graph, double[] weights) {
    run.clock().enter(Phase.HEURISTICS);
    offer(graph, heuristics(graph).grow(weights, turn++), 0);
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

  /** The paper's three heuristics. */
  public void followPrimal(SteinerGraph graph, double[] primal) {
    run.clock().enter(Phase.HEURISTICS);
    Heuristics heuristics = heuristics(graph);
    List<Tree> found =
        List.of(
            heuristics.volumetricSpanningTree(primal),
            heuristics.modifiedSpanningTree(primal),
            heuristics.shortestPathTree(primal, turn++));
    offer(
        graph,
        Collections.min(found, Comparator.comparingDouble(Tree::cost)),
        MOVES_PER_COMMODITY * Relaxation.width(graph));
  }

  private void offer(SteinerGraph graph, Tree tree, long moreMoves) {
    long moves =
        moreMoves + Math.max(FEWEST_MOVES, SEARCH_WORK / (graph.nodeCount + graph.edgeCount()));
    boolean polish =
        localSearch
            && tree.cost() + graph.fixedCost < PROMISING * run.treeCost()
            && polished.add(List.of(tree.cost() + graph.fixedCost, (double) tree.edges().size()));
    run.offerTree(graph, polish ? new LocalSearch(graph).improve(tree, moves, hurry) : tree);
    run.clock().leave();
  }
}
