package io.dualflow.solver.internal.steiner.reduce;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.steiner.bound.DualAscent;
import io.dualflow.solver.internal.steiner.heuristic.TreeFinder;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.SteinerRun;
import io.dualflow.solver.internal.steiner.state.SteinerSettings;
import io.dualflow.solver.method.Phase;
import java.util.function.BooleanSupplier;

/**
 * Shrinks a graph by reductions and by dual ascents from several roots, for as long as that pays.
 * Allocates; one thread.
 */
public final class Presolve {
  /** Another round follows one that left at most this fraction of the edges. */
  private static final double WORTHWHILE = 0.97;

  /** The graph that is left. It holds a best tree, unless the run's tree is one. */
  public SteinerGraph graph;

  /**
   * A bound on the trees of {@link #graph}; infinite if none of them can be better than the run's.
   */
  public double bound;

  private final SteinerRun run;
  private final SteinerSettings settings;
  private final TreeFinder trees;
  private final BooleanSupplier hurry;
  private final StopSignal stop;
  private int turn;

  public Presolve(
      SteinerRun run,
      SteinerSettings settings,
      TreeFinder trees,
      BooleanSupplier hurry,
      SteinerGraph start) {
    this.run = run;
    this.settings = settings;
    this.trees = trees;
    this.hurry = hurry;
    stop = SolveContext.of(run).stop();
    graph = start;
  }

  /**
   * Reduces {@code start}.
   *
   * @param roots how many roots to try in each round
   * @param chooseRoot whether the one with the best bound becomes the root
   */
  public void reduce(SteinerGraph start, int roots, boolean chooseRoot) {
    graph = start;
    bound = 0;
    int before;
    do {
      before = graph.edgeCount();
      applyTests();
      if (isSettled()) {
        bound = Double.POSITIVE_INFINITY;
      } else if (settings.ascent()) {
        ascend(roots, chooseRoot);
      }
    } while (bound <= run.cutoff()
        && graph.edgeCount() < WORTHWHILE * before
        && !hurry.getAsBoolean());
    bound = bound <= run.cutoff() && isSettled() ? Double.POSITIVE_INFINITY : bound;
    run.clock().leave();
  }

  private void applyTests() {
    run.clock().enter(Phase.REDUCTIONS);
    graph = settings.degree() ? DegreeReductions.reduce(graph, stop) : graph;
    graph = settings.bottleneck() ? BottleneckReduction.reduce(graph, stop) : graph;
    graph =
        settings.degree() && settings.bottleneck() ? DegreeReductions.reduce(graph, stop) : graph;
  }

  /**
   * A graph in parts has no tree. With all nodes or at most two as terminals, the best is plain.
   */
  private boolean isSettled() {
    if (graph.strandedTerminal() >= 0) {
      return true;
    }
    boolean plain = graph.terminals.length <= 2 || graph.terminals.length == graph.nodeCount;
    if (plain) {
      trees.growFrom(graph, graph.cost);
    }
    return plain;
  }

  private void ascend(int roots, boolean chooseRoot) {
    boolean[] dropped = new boolean[graph.edgeCount()];
    int bestRoot = 0;
    double best = Double.NEGATIVE_INFINITY;
    for (int i = 0;
        i < Math.min(roots, graph.terminals.length)
            && bound <= run.cutoff()
            && !hurry.getAsBoolean();
        i++) {
      run.clock().enter(Phase.REDUCTIONS);
      int root = i == 0 ? 0 : 1 + turn++ % (graph.terminals.length - 1);
      SteinerGraph rooted = graph.rootedAt(root);
      DualAscent ascent = new DualAscent(rooted, stop);
      double value = ascent.bound + graph.fixedCost;
      bestRoot = value > best ? root : bestRoot;
      best = Math.max(best, value);
      bound = Math.max(bound, value);
      trees.followFreeArcs(rooted, ascent.reducedCosts);
      run.clock().resume(Phase.REDUCTIONS);
      if (settings.fixing()) {
        ReducedCosts.markDear(rooted, ascent.reducedCosts, run.cutoff() - value, dropped);
      }
    }
    graph = DegreeReductions.without(chooseRoot ? graph.rootedAt(bestRoot) : graph, dropped);
  }
}
