package io.dualflow.solver.internal.steiner;

import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.steiner.bound.DualAscent;
import io.dualflow.solver.internal.steiner.exact.ExactMethods;
import io.dualflow.solver.internal.steiner.heuristic.TreeFinder;
import io.dualflow.solver.internal.steiner.reduce.DegreeReductions;
import io.dualflow.solver.internal.steiner.reduce.Presolve;
import io.dualflow.solver.internal.steiner.state.Addition;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.SteinerRun;
import io.dualflow.solver.internal.steiner.state.SteinerSettings;
import io.dualflow.solver.method.Phase;
import java.util.function.BooleanSupplier;

/**
 * Seeks a better tree in a promising part of the graph, which reductions and the exact methods
 * often settle. Allocates; one thread.
 */
public final class SubgraphSearch {
  private static final int ROOTS = 2;
  private static final long EXACT_WORK_PER_EDGE = 30_000;

  /** An edge counts as used by the averaged primal from this value on. */
  private static final double USED = 0.1;

  private static final int MOST_RECOMBINED = 8;

  private final SteinerRun run;
  private final SteinerSettings settings;
  private final TreeFinder trees;
  private final ExactMethods exact;
  private final BooleanSupplier hurry;
  private int turn;

  public SubgraphSearch(
      SteinerRun run,
      SteinerSettings settings,
      TreeFinder trees,
      ExactMethods exact,
      BooleanSupplier hurry) {
    this.run = run;
    this.settings = settings;
    this.trees = trees;
    this.exact = exact;
    this.hurry = hurry;
  }

  /** Ascend-and-prune: the nodes that the root reaches at no reduced cost. */
  public void amongFreeArcs(SteinerGraph graph) {
    if (settings.has(Addition.PRUNE)) {
      run.enter(Phase.PRUNE);
      SteinerGraph rooted = graph.rootedAt(turn++ % graph.terminals.length);
      double[] reduced = new DualAscent(rooted, SolveContext.of(run).stop()).reducedCosts;
      double[] distances = rooted.distancesFrom(rooted.terminals[0], reduced);
      boolean[] dropped = new boolean[graph.edgeCount()];
      for (int edge = 0; edge < dropped.length; edge++) {
        dropped[edge] =
            distances[graph.head[2 * edge + 1]] + reduced[2 * edge] > 0
                && distances[graph.head[2 * edge]] + reduced[2 * edge + 1] > 0;
      }
      search(graph, dropped, Phase.PRUNE);
    }
  }

  /** The nodes that the averaged primal uses, with those of the best tree. */
  void amongUsedArcs(SteinerGraph graph, double[] primal) {
    if (settings.has(Addition.PRUNE)) {
      run.enter(Phase.PRUNE);
      boolean[] nodes = graph.isTerminal.clone();
      for (int arc = 0; arc < primal.length; arc++) {
        nodes[graph.head[arc]] |= primal[arc] + primal[arc ^ 1] >= USED;
      }
      trees.pool.markUnion(graph, 0, nodes);
      search(graph, edgesOutside(graph, nodes), Phase.PRUNE);
    }
  }

  public void recombine(SteinerGraph graph) {
    if (settings.has(Addition.RECOMBINATION) && trees.pool.size() > 1) {
      run.enter(Phase.RECOMBINATION);
      boolean[] nodes = graph.isTerminal.clone();
      trees.pool.markUnion(graph, 2 + turn++ % (MOST_RECOMBINED - 1), nodes);
      search(graph, edgesOutside(graph, nodes), Phase.RECOMBINATION);
    }
  }

  /** Marks the edges that have an end outside these nodes. */
  public static boolean[] edgesOutside(SteinerGraph graph, boolean[] nodes) {
    boolean[] outside = new boolean[graph.edgeCount()];
    for (int arc = 0; arc < graph.head.length; arc++) {
      outside[arc / 2] |= !nodes[graph.head[arc]];
    }
    return outside;
  }

  private void search(SteinerGraph graph, boolean[] dropped, Phase phase) {
    SteinerGraph part = DegreeReductions.without(graph, dropped);
    run.chargeAllTo(phase);
    Presolve presolve = new Presolve(run, settings, trees, hurry, ofThePartOnly -> {}, part);
    presolve.reduce(part, ROOTS, false);
    if (presolve.isOpen()) {
      exact.settleWithin(presolve.graph, EXACT_WORK_PER_EDGE * graph.edgeCount());
    }
    run.chargeAllTo(null);
    run.clock().leave();
  }
}
