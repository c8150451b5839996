package io.dualflow.solver.internal.steiner;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.method.Decomposition;
import io.dualflow.solver.internal.method.Linearization;
import io.dualflow.solver.internal.steiner.bound.DualAscent;
import io.dualflow.solver.internal.steiner.bound.Relaxation;
import io.dualflow.solver.internal.steiner.bound.SteinerDual;
import io.dualflow.solver.internal.steiner.heuristic.TreeFinder;
import io.dualflow.solver.internal.steiner.reduce.DegreeReductions;
import io.dualflow.solver.internal.steiner.reduce.Presolve;
import io.dualflow.solver.internal.steiner.reduce.ReducedCosts;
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

  /** The paper's last exit, for a bound that stalls without passing a stopping test. */
  private static final int MOST_ITERATIONS = 500_000;

  private static final int FIRST_ROOTS = 10;
  private static final int LATER_ROOTS = 3;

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
  private final WorkerPool pool;
  private final BooleanSupplier hurry;
  private final TreeFinder trees;
  private final Presolve presolve;
  private final Deque<Branch> waiting = new ArrayDeque<>();
  private @Nullable Active active;
  private long branchings;
  private long restarts;
  private long edgesLeft;

  /** The subproblem at hand. */
  private static final class Active {
    final SteinerDual dual;
    final Method method;
    final double inherited;
    int iterations;
    double boundAtWindow;

    Active(SteinerDual dual, Method method, double inherited) {
      this.dual = dual;
      this.method = method;
      this.inherited = inherited;
      boundAtWindow = dual.climb;
    }

    double bound() {
      return Math.max(inherited, dual.bound);
    }
  }

  public SteinerSearch(
      SteinerProblem problem,
      SteinerRun run,
      SteinerSettings settings,
      Function<Decomposition, Method> methods,
      WorkerPool pool,
      BooleanSupplier hurry) {
    this.run = run;
    this.settings = settings;
    this.methods = methods;
    this.pool = pool;
    this.hurry = hurry;
    trees = new TreeFinder(run, settings.localSearch(), hurry);
    presolve = new Presolve(run, settings, trees, hurry, SteinerGraph.of(problem));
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
      if (current.bound() > run.cutoff()) {
        active = null;
      } else if (++current.iterations % HEURISTICS_EVERY == 0 || current.method.hasConverged()) {
        review(current);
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
      double atHand = Math.max(branch.bound(), presolve.bound);
      run.offerBound(waiting.isEmpty() ? atHand : waiting.getLast().bound());
      throw stopped;
    }
  }

  private void reduceAndRelax(Branch branch) {
    SteinerDual parent = branch.parent();
    presolve.reduce(branch.graph(), parent == null ? FIRST_ROOTS : LATER_ROOTS, parent == null);
    SteinerGraph graph = presolve.graph;
    edgesLeft = branchings == 0 ? graph.edgeCount() : edgesLeft;
    if (presolve.bound > run.cutoff()) {
      return;
    }
    SolveContext.of(run).stop().check();
    // Small graphs are solved before vector code would be compiled.
    boolean vector =
        settings.vector()
            && !(SolveContext.of(run).vectors().isDeferred()
                && (long) graph.edgeCount() * Relaxation.width(graph) < 50_000);
    SteinerDual dual = new SteinerDual(run, graph, Relaxation.create(graph, pool, vector));
    Linearization scratch = dual.newLinearization();
    if (parent != null) {
      dual.evaluate(parent.multipliersFor(graph), scratch);
    }
    if (settings.ascent()) {
      dual.evaluate(new DualAscent(graph, SolveContext.of(run).stop()).multipliers(), scratch);
    }
    Method method = methods.apply(dual);
    method.start();
    active = new Active(dual, method, Math.max(branch.bound(), presolve.bound));
  }

  /** Looks for trees, then for edges to drop, and last for a reason to branch. */
  private void review(Active current) {
    SteinerDual dual = current.dual;
    trees.followPrimal(dual.graph, dual.primal);
    boolean stalled = current.method.hasConverged();
    if (current.iterations % STALL_WINDOW == 0) {
      // A value that passes the cutoff by less than its rounding can rise no further.
      stalled |=
          dual.climb >= run.cutoff()
              || dual.climb - current.boundAtWindow
                  < STALL * (run.cutoff() - current.boundAtWindow);
      current.boundAtWindow = dual.climb;
    }
    boolean[] dropped = new boolean[dual.graph.edgeCount()];
    run.clock().enter(Phase.REDUCTIONS);
    int count =
        settings.fixing()
            ? ReducedCosts.markDear(dual.graph, dual.reducedCosts, dual.slack(), dropped)
            : 0;
    run.clock().leave();
    if (current.bound() > run.cutoff()) {
      active = null;
    } else if (count > WORTH_A_RESTART * dropped.length) {
      restarts++;
      open(new Branch(DegreeReductions.without(dual.graph, dropped), current.bound(), dual));
    } else if (stalled && settings.branch() && !hurry.getAsBoolean()) {
      branch(current, dropped);
    }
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

  /** Bounds only rise with depth, so the oldest waiting branch has the lowest. */
  private void reportBound() {
    double atHand = active == null ? Double.POSITIVE_INFINITY : active.bound();
    run.offerBound(waiting.isEmpty() ? atHand : waiting.getLast().bound());
  }

  @Override
  public boolean hasConverged() {
    return active != null
        && !settings.branch()
        && (active.method.hasConverged() || active.iterations >= MOST_ITERATIONS);
  }

  @Override
  public Map<String, Long> counts() {
    return Map.of("edgesLeft", edgesLeft, "restarts", restarts, "branchings", branchings);
  }
}
