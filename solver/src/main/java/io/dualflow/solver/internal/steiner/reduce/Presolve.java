package io.dualflow.solver.internal.steiner.reduce;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.steiner.bound.DualAscent;
import io.dualflow.solver.internal.steiner.heuristic.TreeFinder;
import io.dualflow.solver.internal.steiner.state.Addition;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.SteinerRun;
import io.dualflow.solver.internal.steiner.state.SteinerSettings;
import io.dualflow.solver.internal.steiner.state.Tree;
import io.dualflow.solver.method.Phase;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Shrinks a graph by reductions and by dual ascents from several roots, for as long as that pays.
 * Allocates; one thread.
 */
public final class Presolve {
  /** Another round follows one that left at most this fraction of the edges. */
  private static final double WORTHWHILE = 0.95;

  /** The searching tests wait while a round leaves at most this fraction without them. */
  private static final double QUICKLY = 0.8;

  /** The roots of each round but the first. */
  public static final int LATER_ROOTS = 3;

  /** A large graph gets fewer roots. */
  private static final int EDGES_IN_A_ROUND = 100_000;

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

  /** Is told of {@link #bound} as it rises. */
  private final DoubleConsumer newBound;

  private final StopSignal stop;
  private boolean choosesRoot;
  private int turn;
  private int tieBreaks;

  public Presolve(
      SteinerRun run,
      SteinerSettings settings,
      TreeFinder trees,
      BooleanSupplier hurry,
      DoubleConsumer newBound,
      SteinerGraph start) {
    this.newBound = newBound;
    this.run = run;
    this.settings = settings;
    this.trees = trees;
    this.hurry = hurry;
    stop = SolveContext.of(run).stop();
    graph = start;
  }

  /**
   * Reduces {@code start}, without the extended tests.
   *
   * @param roots how many roots to try in the first round
   * @param chooseRoot whether the one with the best bound becomes the root
   */
  public void reduce(SteinerGraph start, int roots, boolean chooseRoot) {
    graph = start;
    bound = 0;
    choosesRoot = chooseRoot;
    repeat(roots, false);
  }

  /** Goes on with the graph that is left, once a better tree is known. */
  public void resume() {
    repeat(LATER_ROOTS, false);
  }

  /** Goes on with the extended tests too, which cost the most. */
  public void resumeExtended() {
    if (settings.has(Addition.EXTENDED) && !hurry.getAsBoolean()) {
      repeat(LATER_ROOTS, true);
    }
  }

  private void repeat(int firstRoots, boolean extending) {
    int roots = firstRoots;
    int before;
    do {
      before = graph.edgeCount();
      applyQuickTests();
      if (isSettled()) {
        bound = Double.POSITIVE_INFINITY;
      } else if (settings.has(Addition.DUAL_ASCENT)) {
        ascend(Math.min(roots, 1 + EDGES_IN_A_ROUND / graph.edgeCount()), extending);
      } else if (extending) {
        graph = extend(graph, null, new boolean[graph.edgeCount()]);
      }
      if (isOpen() && graph.edgeCount() > QUICKLY * before && !hurry.getAsBoolean()) {
        applySearchingTests(extending);
      }
      roots = Math.min(roots, LATER_ROOTS);
    } while (isOpen() && graph.edgeCount() < WORTHWHILE * before && !hurry.getAsBoolean());
    bound = isOpen() && isSettled() ? Double.POSITIVE_INFINITY : bound;
    run.clock().leave();
  }

  /** Whether {@link #graph} may hold a better tree. */
  public boolean isOpen() {
    return bound <= run.cutoff();
  }

  private void applyQuickTests() {
    testDegrees();
    int before;
    do {
      before = graph.edgeCount();
      if (begins(Addition.STEINER_DISTANCE, Phase.STEINER_DISTANCE)) {
        adopt(distances(graph).dropLongEdges());
      }
      if (begins(Addition.CONTRACTION, Phase.CONTRACTION)) {
        adopt(Contractions.reduce(graph, stop));
      }
    } while (graph.edgeCount() < WORTHWHILE * before && !hurry.getAsBoolean());
  }

  private void applySearchingTests(boolean extending) {
    testDegrees();
    if (begins(Addition.VORONOI, Phase.VORONOI)) {
      adopt(VoronoiBounds.reduce(graph, run.cutoff() - graph.fixedCost, stop));
    }
    if (begins(Addition.BOTTLENECK, Phase.REDUCTIONS)) {
      adopt(BottleneckReduction.reduce(graph, stop));
    }
    if (begins(Addition.REPLACEMENT, Phase.REPLACEMENT)) {
      adopt(replaceNodes(extending));
    }
  }

  private SteinerGraph replaceNodes(boolean extending) {
    ReducedCosts reduced =
        extending && settings.has(Addition.DUAL_ASCENT)
            ? reducedCosts(graph, new DualAscent(graph, stop))
            : null;
    int depth = extending ? ExtendedTests.DEPTH : 0;
    return new ExtendedTests(graph, distances(graph), reduced, depth, stop).replaceNodes();
  }

  private boolean begins(Addition test, Phase phase) {
    boolean wanted = settings.has(test) && graph.terminals.length > 1;
    if (wanted) {
      run.enter(phase);
    }
    return wanted;
  }

  private void adopt(SteinerGraph reduced) {
    boolean changed =
        reduced.edgeCount() < graph.edgeCount() || reduced.nodeCount < graph.nodeCount;
    graph = reduced;
    if (changed) {
      testDegrees();
    }
  }

  private void testDegrees() {
    if (settings.has(Addition.DEGREE)) {
      run.enter(Phase.REDUCTIONS);
      graph = DegreeReductions.reduce(graph, stop);
    }
  }

  private SteinerDistances distances(SteinerGraph of) {
    return new SteinerDistances(of, run.withoutTies(of, tieBreaks++), stop);
  }

  /** The graph without the dropped edges, and without what the extended tests rule out. */
  public SteinerGraph extend(SteinerGraph of, @Nullable ReducedCosts reduced, boolean[] dropped) {
    run.enter(Phase.EXTENDED);
    ExtendedTests tests =
        new ExtendedTests(
            of, new SteinerDistances(of, of.cost, stop), reduced, ExtendedTests.DEPTH, stop);
    return tests.without(dropped).dropEdges();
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

  private void ascend(int roots, boolean extending) {
    boolean[] dropped = new boolean[graph.edgeCount()];
    SteinerGraph bestRooted = graph;
    DualAscent best = null;
    run.enter(Phase.HEURISTICS);
    Tree guide = trees.nearBest(graph);
    for (int i = 0;
        i < Math.min(roots, graph.terminals.length) && isOpen() && !hurry.getAsBoolean();
        i++) {
      run.enter(Phase.REDUCTIONS);
      SteinerGraph rooted = graph.rootedAt(i == 0 ? 0 : 1 + turn++ % (graph.terminals.length - 1));
      // Neither kind is always the better.
      DualAscent ascent =
          turn % 2 == 0
              ? new DualAscent(rooted, stop)
              : new DualAscent(rooted, guide.arcsFromRoot(rooted), stop);
      if (best == null || ascent.bound > best.bound) {
        best = ascent;
        bestRooted = rooted;
      }
      bound = Math.max(bound, ascent.bound + graph.fixedCost);
      newBound.accept(bound);
      trees.followFreeArcs(rooted, ascent.reducedCosts);
      run.enter(Phase.REDUCTIONS);
      if (settings.has(Addition.FIXING)
          && reducedCosts(rooted, ascent).markDear(dropped) > dropped.length / 2) {
        // The other roots take less time on what is left.
        break;
      }
    }
    SteinerGraph next = choosesRoot ? bestRooted : graph;
    graph =
        best != null && extending && isOpen()
            ? extend(next, reducedCosts(bestRooted, best), dropped)
            : DegreeReductions.without(next, dropped);
  }

  private ReducedCosts reducedCosts(SteinerGraph rooted, DualAscent ascent) {
    return new ReducedCosts(
        rooted, ascent.reducedCosts, run.cutoff() - (ascent.bound + rooted.fixedCost), stop);
  }
}
