package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.Certificates;
import io.dualflow.jmh.fixture.FindingsLog;
import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.internal.method.volume.Volume;
import io.dualflow.solver.internal.steiner.SteinerSearch;
import io.dualflow.solver.internal.steiner.SubgraphSearch;
import io.dualflow.solver.internal.steiner.bound.DualAscent;
import io.dualflow.solver.internal.steiner.bound.SparseDual;
import io.dualflow.solver.internal.steiner.exact.Budget;
import io.dualflow.solver.internal.steiner.exact.DijkstraSteiner;
import io.dualflow.solver.internal.steiner.exact.ExactMethods;
import io.dualflow.solver.internal.steiner.exact.NarrowGraphs;
import io.dualflow.solver.internal.steiner.heuristic.Heuristics;
import io.dualflow.solver.internal.steiner.heuristic.TreeFinder;
import io.dualflow.solver.internal.steiner.reduce.DegreeReductions;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.SteinerRun;
import io.dualflow.solver.internal.steiner.state.SteinerSettings;
import io.dualflow.solver.internal.steiner.state.Tree;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.method.Settings;
import io.dualflow.solver.problem.SteinerProblem;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * One operation is one of the larger steps of the search, from a run that knows only a first tree.
 */
public class SteinerSearchBenchmark extends SteinerSuite {
  private static final int FEW_TERMINALS = 10;
  private static final int TREES = 6;
  private static final int ITERATIONS = 100;
  private static final Settings DEFAULTS = new Settings(List.of(), Map.of());

  @Param({"prune", "recombination", "few-terminals", "treewidth", "sparse"})
  public String step;

  private SteinerProblem problem;
  private SteinerRun run;

  /** The exact methods get what suits them: the first terminals, or the union of a few trees. */
  @Setup
  public void setUp() {
    SteinerProblem whole = Workloads.steiner(instance);
    problem =
        switch (step) {
          case "few-terminals" ->
              new SteinerProblem(
                  whole.name(),
                  whole.edges(),
                  whole.terminals().stream().limit(FEW_TERMINALS).toList());
          case "treewidth" -> unionOfTrees(whole);
          default -> whole;
        };
    run = run();
    check();
  }

  private static SteinerProblem unionOfTrees(SteinerProblem whole) {
    SteinerGraph graph = SteinerGraph.of(whole);
    List<SteinerProblem.Edge> edges =
        IntStream.range(0, TREES)
            .flatMap(turn -> new Heuristics(graph).grow(graph.cost, turn).edges().intStream())
            .distinct()
            .mapToObj(whole.edges()::get)
            .toList();
    return new SteinerProblem(whole.name(), edges, whole.terminals());
  }

  @TearDown
  public void check() {
    Certificates.checkTree(problem, run.bestTree(), run.upper());
    if (step.equals("few-terminals") || step.equals("treewidth")) {
      double optimum =
          Solver.solve(problem, SolveOptions.defaults().withParameter(step, "off")).upper();
      Certificates.requireClose("the tree's cost", run.upper(), optimum, optimum);
    }
    FindingsLog.put("treeCost", run.upper(), "objective");
  }

  @Benchmark
  public SteinerRun run() {
    SteinerRun fresh = new SteinerRun(problem, new PhaseClock(null), 0);
    TreeFinder trees = new TreeFinder(fresh, false, () -> false);
    SteinerGraph scaled = trees.start(SteinerGraph.of(problem));
    SteinerGraph graph = DegreeReductions.without(scaled, new boolean[scaled.edgeCount()]);
    SteinerSettings settings = SteinerSettings.of(DEFAULTS, true);
    SubgraphSearch subgraphs =
        new SubgraphSearch(fresh, settings, trees, new ExactMethods(fresh, settings), () -> false);
    Budget budget = new Budget(Long.MAX_VALUE, StopSignal.NEVER);
    switch (step) {
      case "prune" -> subgraphs.amongFreeArcs(graph);
      case "recombination" -> {
        for (int turn = 0; turn < TREES; turn++) {
          trees.pool.add(graph, new Heuristics(graph).grow(graph.cost, turn));
        }
        subgraphs.recombine(graph);
      }
      case "few-terminals" ->
          offer(
              fresh,
              graph,
              DijkstraSteiner.solve(graph, fresh.treeCost(), budget, StopSignal.NEVER));
      case "treewidth" ->
          offer(fresh, graph, NarrowGraphs.solve(graph, null, fresh.treeCost(), budget));
      case "sparse" -> relax(fresh, graph, settings);
      default -> throw new IllegalArgumentException("unknown step " + step);
    }
    run = fresh;
    return fresh;
  }

  private void offer(SteinerRun fresh, SteinerGraph graph, @Nullable Tree tree) {
    if (tree == null) {
      throw new IllegalStateException(step + " has no room for this instance");
    }
    fresh.offerTree(graph, tree);
  }

  private static void relax(SteinerRun fresh, SteinerGraph graph, SteinerSettings settings) {
    try (WorkerPool pool = new WorkerPool(1)) {
      SparseDual dual = SparseDual.at(new DualAscent(graph), fresh, graph, pool);
      Method method =
          Volume.VA
              .factory()
              .apply(dual, new Settings(Volume.VA.parameters(), settings.withDefaults(Map.of())));
      method.start();
      for (int i = 1; i <= ITERATIONS; i++) {
        method.iterate();
        if (i % SteinerSearch.WIDEN_EVERY == 0) {
          dual.widen();
        }
      }
      Certificates.require(dual.bound <= fresh.treeCost(), "the bound is above a tree's cost");
    }
  }
}
