package io.dualflow.solver.internal.steiner;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.method.Decomposition;
import io.dualflow.solver.internal.steiner.bound.Duals;
import io.dualflow.solver.internal.steiner.bound.Residual;
import io.dualflow.solver.internal.steiner.bound.SteinerDual;
import io.dualflow.solver.internal.steiner.exact.ExactMethods;
import io.dualflow.solver.internal.steiner.heuristic.TreeFinder;
import io.dualflow.solver.internal.steiner.reduce.DegreeReductions;
import io.dualflow.solver.internal.steiner.reduce.Presolve;
import io.dualflow.solver.internal.steiner.reduce.ReducedCosts;
import io.dualflow.solver.internal.steiner.state.Addition;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.SteinerRun;
import io.dualflow.solver.internal.steiner.state.SteinerSettings;
import io.dualflow.solver.internal.steiner.state.Tree;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.problem.SteinerProblem;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The general algorithm of section 7.3, with any dual method inside. Around it: reductions as the
 * bounds close, and depth-first branching on a node when the bound stalls.
 *
 * <p>The dual method's iterations allocate nothing; heuristics and reductions do. One thread calls
 * it.
 */
public final class SteinerSearch implements Method {
  private static final int HEURISTICS_EVERY = 100;

  /** The iterations after which a sparse dual takes up more multipliers. */
  public static final int WIDEN_EVERY = 30;

  private static final int REVIEWS_BETWEEN_EXTENSIONS = 4;

  /** The paper's last exit, for a bound that stalls without passing a stopping test. */
  private static final int MOST_ITERATIONS = 500_000;

  private static final int FIRST_ROOTS = 10;
  private static final int SUBGRAPH_ROUNDS = 4;
  private static final long PRESOLVE_WORK_PER_EDGE = 10_000;

  /** Starting over loses the method's averages, so it waits until this many edges can go. */
  private static final double WORTH_A_RESTART = 0.1;

  private static final int STALL_WINDOW = 2000;

  /** The bound stalls if it closes less than this part of its gap in a window. */
  private static final double STALL = 0.1;

  /** A subproblem that waits, with the relaxation whose multipliers it will start from. */
  private record Branch(SteinerGraph graph, double bound, @Nullable SteinerDual parent) {}

  private final SteinerRun run;
  private final SteinerSettings settings;
  private final Function<Decomposition, Method> methods;
  private final Duals duals;
  private final BooleanSupplier hurry;
  private final TreeFinder trees;
  private final Presolve presolve;
  private final ExactMethods exact;
  private final SubgraphSearch subgraphs;
  private final Deque<Branch> waiting = new ArrayDeque<>();
  private @Nullable Active active;
  private long branchings;
  private long restarts;
  private long edgesLeft;

  /** The subproblem at hand. */
  private static final class Active {
    final SteinerDual dual;
    final Method method;

    /** A bound from the parent, the reductions or an ascent. */
    double known;

    final double boundAtStart;
    int iterations;
    double boundAtWindow;

    Active(SteinerDual dual, Method method, double known) {
      this.dual = dual;
      this.method = method;
      this.known = known;
      boundAtWindow = dual.climb;
      boundAtStart = bound();
    }

    /** Only then is more room worth a restart, which would otherwise put off branching for ever. */
    boolean hasGained(double cutoff) {
      return bound() - boundAtStart > STALL * (cutoff - boundAtStart);
    }

    double bound() {
      return Math.max(known, dual.bound);
    }
  }

  public SteinerSearch(
      SteinerProblem problem,
      SteinerRun run,
      SteinerSettings settings,
      Function<Decomposition, Method> methods,
      WorkerPool pool,
      BooleanSupplier late) {
    this.run = run;
    this.settings = settings;
    this.methods = methods;
    duals = new Duals(run, settings, pool);
    hurry = () -> run.isProved() || late.getAsBoolean();
    trees = new TreeFinder(run, settings.has(Addition.LOCAL_SEARCH), hurry);
    presolve =
        new Presolve(run, settings, trees, hurry, this::reportBound, SteinerGraph.of(problem));
    exact = new ExactMethods(run, settings);
    subgraphs = new SubgraphSearch(run, settings, trees, exact, hurry);
  }

  @Override
  public void start() {
    SteinerGraph graph = presolve.graph;
    if (graph.terminals.length <= 1) {
      run.offerTree(graph, new Tree(new IntArrayList(), 0));
    } else if (graph.strandedTerminal() >= 0) {
      run.declareApart(graph.strandedTerminal());
      return;
    } else {
      run.offerBound(0);
      SteinerGraph scaled = trees.start(graph);
      open(new Branch(DegreeReductions.without(scaled, new boolean[graph.edgeCount()]), 0, null));
    }
    reportBound();
  }

  @Override
  public void iterate() {
    Active current = active;
    if (current == null) {
      open(waiting.pop());
    } else {
      current.method.iterate();
      exact.earn(current.dual.work());
      if (current.bound() > run.cutoff()) {
        active = null;
      } else if (++current.iterations % HEURISTICS_EVERY == 0 || current.method.hasConverged()) {
        review(current);
      } else if (current.iterations % WIDEN_EVERY == 0
          && !current.dual.widen()
          && current.hasGained(run.cutoff())) {
        restart(current, current.dual.graph);
      }
    }
    reportBound();
  }

  private void open(Branch branch) {
    active = null;
    if (branch.bound() > run.cutoff()) {
      return;
    }
    try {
      reduceAndRelax(branch);
    } catch (StopSignal.Stopped stopped) {
      reportBound(Math.max(branch.bound(), presolve.bound));
      throw stopped;
    }
  }

  private void reduceAndRelax(Branch branch) {
    SteinerDual parent = branch.parent();
    if (!reduce(branch.graph(), parent == null)) {
      return;
    }
    SolveContext.of(run).stop().check();
    SteinerDual dual = duals.open(presolve.graph, presolve.bound, parent);
    Method method = methods.apply(dual);
    method.start();
    active = new Active(dual, method, Math.max(branch.bound(), presolve.bound));
  }

  /** Says whether a better tree may be left. */
  private boolean reduce(SteinerGraph graph, boolean first) {
    presolve.reduce(graph, first ? FIRST_ROOTS : Presolve.LATER_ROOTS, first);
    if (first && !isLeftOpen()) {
      return false;
    }
    for (int round = 0;
        first && round < SUBGRAPH_ROUNDS && presolve.isOpen() && !hurry.getAsBoolean();
        round++) {
      double before = run.treeCost();
      subgraphs.amongFreeArcs(presolve.graph);
      subgraphs.recombine(presolve.graph);
      if (run.treeCost() == before) {
        break;
      }
      presolve.resume();
    }
    if (isLeftOpen()) {
      presolve.resumeExtended();
      return isLeftOpen();
    }
    return false;
  }

  private boolean isLeftOpen() {
    edgesLeft = branchings == 0 ? presolve.graph.edgeCount() : edgesLeft;
    exact.earn(PRESOLVE_WORK_PER_EDGE * presolve.graph.edgeCount());
    return presolve.isOpen() && (hurry.getAsBoolean() || !exact.settle(presolve.graph));
  }

  /** Looks for trees, then for edges to drop, and last for a reason to branch. */
  private void review(Active current) {
    SteinerDual dual = current.dual;
    trees.followPrimal(dual.graph, dual.primal);
    int reviews = current.iterations / HEURISTICS_EVERY;
    // The dearer steps come at reviews 2, 4, 8 and so on.
    boolean thorough = reviews > 1 && Integer.bitCount(reviews) == 1;
    if (thorough) {
      subgraphs.amongUsedArcs(dual.graph, dual.primal);
      subgraphs.recombine(dual.graph);
    }
    if (current.bound() > run.cutoff() || exact.settle(dual.graph)) {
      active = null;
      return;
    }
    boolean stalled = hasStalled(current);
    boolean[] dropped = new boolean[dual.graph.edgeCount()];
    SteinerGraph smaller =
        shrink(current, dropped, reviews % REVIEWS_BETWEEN_EXTENSIONS == 0 || stalled);
    if (current.bound() > run.cutoff()) {
      active = null;
    } else if (smaller != null) {
      restart(current, smaller);
    } else if (stalled && settings.has(Addition.BRANCH) && !hurry.getAsBoolean()) {
      branch(current, dropped);
    }
  }

  private boolean hasStalled(Active current) {
    boolean stalled = current.method.hasConverged();
    if (current.iterations % STALL_WINDOW == 0) {
      double climb = current.dual.climb;
      // A value that passes the cutoff by less than its rounding can rise no further.
      stalled |=
          climb >= run.cutoff()
              || climb - current.boundAtWindow < STALL * (run.cutoff() - current.boundAtWindow);
      current.boundAtWindow = climb;
    }
    return stalled;
  }

  /** Marks the dear edges, and returns what is left if that is worth a restart. */
  private @Nullable SteinerGraph shrink(Active current, boolean[] dropped, boolean extending) {
    SteinerDual dual = current.dual;
    run.enter(Phase.REDUCTIONS);
    StopSignal stop = SolveContext.of(run).stop();
    Residual residual = Residual.of(dual);
    if (extending && settings.has(Addition.SPARSE) && settings.has(Addition.DUAL_ASCENT)) {
      residual = residual.ascended(dual.graph, stop);
      current.known = Math.max(current.known, residual.bound(run.cutoff()));
    }
    ReducedCosts reduced =
        new ReducedCosts(dual.graph, residual.reducedCosts(), residual.slack(), stop);
    double worth = WORTH_A_RESTART * dropped.length;
    SteinerGraph smaller = null;
    if (settings.has(Addition.FIXING) && reduced.markDear(dropped) > worth) {
      smaller = DegreeReductions.without(dual.graph, dropped);
    } else if (extending && settings.has(Addition.EXTENDED)) {
      smaller = presolve.extend(dual.graph, reduced, dropped);
    }
    run.clock().leave();
    return smaller != null && dropped.length - smaller.edgeCount() > worth ? smaller : null;
  }

  private void restart(Active current, SteinerGraph graph) {
    restarts++;
    open(new Branch(graph, current.bound(), current.dual));
  }

  /** Splits on the node whose averaged inflow is nearest to a half: in the tree, or out of it. */
  private void branch(Active current, boolean[] dropped) {
    SteinerGraph graph = current.dual.graph;
    double[] inflow = new double[graph.nodeCount];
    for (int arc = 0; arc < graph.head.length; arc++) {
      inflow[graph.head[arc]] += current.dual.primal[arc];
    }
    int node =
        IntStream.range(0, inflow.length)
            .filter(v -> !graph.isTerminal[v])
            .boxed()
            .min(Comparator.comparingDouble(v -> Math.abs(inflow[v] - 0.5)))
            .orElseThrow();
    SteinerGraph with = DegreeReductions.without(graph.withTerminal(node), dropped);
    for (int i = graph.entering.first[node]; i < graph.entering.first[node + 1]; i++) {
      dropped[graph.entering.items[i] / 2] = true;
    }
    waiting.push(
        new Branch(DegreeReductions.without(graph, dropped), current.bound(), current.dual));
    waiting.push(new Branch(with, current.bound(), current.dual));
    branchings++;
    active = null;
  }

  private void reportBound() {
    reportBound(active == null ? Double.POSITIVE_INFINITY : active.bound());
  }

  /** Bounds only rise with depth, so the oldest waiting branch has the lowest. */
  private void reportBound(double atHand) {
    run.offerBound(waiting.isEmpty() ? atHand : waiting.getLast().bound());
  }

  @Override
  public boolean hasConverged() {
    return active != null
        && !settings.has(Addition.BRANCH)
        && (active.method.hasConverged() || active.iterations >= MOST_ITERATIONS);
  }

  @Override
  public Map<String, Long> counts() {
    return Map.of("edgesLeft", edgesLeft, "restarts", restarts, "branchings", branchings);
  }
}
