package io.dualflow.solver.steiner;

import io.dualflow.solver.method.Phase;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Runs the heuristics, polishes their trees, and offers those to the run. */
final class TreeFinder {
  /** Local search is spent on trees within this factor of the best. */
  private static final double PROMISING = 1.03;

  /** An arc that dual ascent left with a reduced cost counts this many times its cost. */
  private static final double PENALTY = 20;

  private final SteinerRun run;
  private final boolean localSearch;
  private final BooleanSupplier hurry;
  private int turn;

  /** The heuristics find the same trees again and again; a cost and a size tell them apart. */
  private final Set<List<Double>> polished = new HashSet<>();

  TreeFinder(SteinerRun run, boolean localSearch, BooleanSupplier hurry) {
    this.run = run;
    this.localSearch = localSearch;
    this.hurry = hurry;
  }

  void growFrom(Graph graph, double[] weights) {
    run.clock().enter(Phase.HEURISTICS);
    offer(graph, new Heuristics(graph).grow(weights, turn++));
  }

  void followFreeArcs(Graph graph, double[] reducedCosts) {
    double[] weights = new double[graph.edgeCount()];
    Arrays.setAll(
        weights,
        edge ->
            graph.cost[edge]
                * (Math.min(reducedCosts[2 * edge], reducedCosts[2 * edge + 1]) > 0 ? PENALTY : 1));
    growFrom(graph, weights);
  }

  /** The paper's three heuristics. */
  void followPrimal(Graph graph, double[] primal) {
    run.clock().enter(Phase.HEURISTICS);
    Heuristics heuristics = new Heuristics(graph);
    List<Tree> found =
        List.of(
            heuristics.volumetricSpanningTree(primal),
            heuristics.modifiedSpanningTree(primal),
            heuristics.shortestPathTree(primal, turn++));
    offer(graph, Collections.min(found, Comparator.comparingDouble(Tree::cost)));
  }

  private void offer(Graph graph, Tree tree) {
    boolean polish =
        localSearch
            && tree.cost() + graph.fixedCost < PROMISING * run.upper()
            && polished.add(List.of(tree.cost() + graph.fixedCost, (double) tree.edges().size()));
    run.offerTree(graph, polish ? new LocalSearch(graph).improve(tree, hurry) : tree);
    run.clock().leave();
  }
}
