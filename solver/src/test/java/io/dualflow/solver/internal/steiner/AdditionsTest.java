package io.dualflow.solver.internal.steiner;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.Status;
import io.dualflow.solver.SteinerResult;
import io.dualflow.solver.internal.method.volume.Volume;
import io.dualflow.solver.internal.steiner.bound.DualAscent;
import io.dualflow.solver.internal.steiner.bound.Multipliers;
import io.dualflow.solver.internal.steiner.bound.Residual;
import io.dualflow.solver.internal.steiner.bound.SparseDual;
import io.dualflow.solver.internal.steiner.exact.Budget;
import io.dualflow.solver.internal.steiner.exact.DijkstraSteiner;
import io.dualflow.solver.internal.steiner.exact.NarrowGraphs;
import io.dualflow.solver.internal.steiner.heuristic.Heuristics;
import io.dualflow.solver.internal.steiner.heuristic.LocalSearch;
import io.dualflow.solver.internal.steiner.heuristic.TreeFinder;
import io.dualflow.solver.internal.steiner.reduce.BottleneckReduction;
import io.dualflow.solver.internal.steiner.reduce.Contractions;
import io.dualflow.solver.internal.steiner.reduce.DegreeReductions;
import io.dualflow.solver.internal.steiner.reduce.ExtendedTests;
import io.dualflow.solver.internal.steiner.reduce.ReducedCosts;
import io.dualflow.solver.internal.steiner.reduce.SteinerDistances;
import io.dualflow.solver.internal.steiner.reduce.VoronoiBounds;
import io.dualflow.solver.internal.steiner.state.Addition;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.SteinerRun;
import io.dualflow.solver.internal.steiner.state.Tree;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.method.Settings;
import io.dualflow.solver.problem.SteinerProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each reduction and exact method alone, against brute force. No good tree is known to the run, so
 * none can hide a wrong step.
 */
class AdditionsTest {
  private static final int GRAPHS = Integer.getInteger("dualflow.graphs", 4000);
  private static final StopSignal NEVER = StopSignal.NEVER;
  private static final List<Case> CASES =
      IntStream.range(0, GRAPHS).mapToObj(AdditionsTest::prepare).toList();

  /** A graph in the search's own costs. */
  private record Case(long seed, SteinerRun run, SteinerGraph graph, double optimum) {
    SteinerDistances distances() {
      return new SteinerDistances(graph, run.withoutTies(graph, seed), NEVER);
    }

    /** With no slack to spare, a bound that is at all too high loses the optimum. */
    ReducedCosts reducedCosts() {
      DualAscent ascent = new DualAscent(graph);
      return new ReducedCosts(graph, ascent.reducedCosts, optimum - ascent.bound, NEVER);
    }

    ExtendedTests tests(boolean withBound, int depth) {
      return new ExtendedTests(graph, distances(), withBound ? reducedCosts() : null, depth, NEVER);
    }

    SteinerGraph dropEdges(boolean withBound, int depth) {
      SteinerDistances distances = new SteinerDistances(graph, graph.cost, NEVER);
      return new ExtendedTests(graph, distances, withBound ? reducedCosts() : null, depth, NEVER)
          .dropEdges();
    }
  }

  private static Case prepare(long seed) {
    SteinerProblem problem = SmallGraphs.draw(seed);
    SteinerRun run = new SteinerRun(problem, new PhaseClock(null), 0);
    SteinerGraph scaled = new TreeFinder(run, false, () -> false).start(SteinerGraph.of(problem));
    SteinerGraph graph = DegreeReductions.without(scaled, new boolean[scaled.edgeCount()]);
    return new Case(seed, run, graph, SmallGraphs.optimum(graph));
  }

  private static SteinerGraph reduce(String test, Case given) {
    SteinerGraph graph = given.graph();
    return switch (test) {
      case "degree" -> DegreeReductions.reduce(graph);
      case "bottleneck" -> BottleneckReduction.reduce(graph);
      case "steiner-distance" -> given.distances().dropLongEdges();
      case "contraction" -> Contractions.reduce(graph, NEVER);
      case "replacement" -> given.tests(false, 0).replaceNodes();
      case "voronoi" -> VoronoiBounds.reduce(graph, given.optimum(), NEVER);
      case "extended by distances" -> given.dropEdges(false, 4);
      case "extended" -> given.dropEdges(true, 4);
      case "extended replacement" -> given.tests(true, 4).replaceNodes();
      case "barely extended" -> given.dropEdges(seedIsEven(given), 1);
      default -> {
        boolean[] dropped = new boolean[graph.edgeCount()];
        given.reducedCosts().markDear(dropped);
        yield DegreeReductions.without(graph, dropped);
      }
    };
  }

  private static boolean seedIsEven(Case given) {
    return given.seed() % 2 == 0;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "degree",
        "bottleneck",
        "steiner-distance",
        "contraction",
        "replacement",
        "voronoi",
        "fixing",
        "extended by distances",
        "extended",
        "extended replacement",
        "barely extended"
      })
  void reductionKeepsTheOptimumAndOftenShrinksTheGraph(String test) {
    int shrunk = 0;
    for (Case given : CASES) {
      SteinerGraph reduced = reduce(test, given);
      assertThat(SmallGraphs.optimum(reduced))
          .as("seed %d", given.seed())
          .isEqualTo(given.optimum());
      shrunk += reduced.edgeCount() < given.graph().edgeCount() ? 1 : 0;
    }
    assertThat(shrunk).isGreaterThan(GRAPHS / 10);
  }

  private static Tree solve(String method, SteinerGraph graph, double most, long work) {
    Budget budget = new Budget(work, NEVER);
    return method.equals("few-terminals")
        ? DijkstraSteiner.solve(graph, most, budget, NEVER)
        : NarrowGraphs.solve(graph, method.equals("treewidth") ? null : node -> node, most, budget);
  }

  @ParameterizedTest
  @ValueSource(strings = {"few-terminals", "treewidth", "treewidth with a hint"})
  void exactMethodFindsTheOptimumAndNothingBelow(String method) {
    for (Case given : CASES) {
      SteinerGraph graph = given.graph();
      double most = seedIsEven(given) ? given.optimum() : 1.5 * given.optimum();
      Tree tree = solve(method, graph, most, Long.MAX_VALUE);
      assertThat(tree.cost()).as("seed %d", given.seed()).isEqualTo(given.optimum());
      assertThat(costOfPart(graph, tree)).as("seed %d", given.seed()).isEqualTo(given.optimum());
      assertThat(solve(method, graph, Math.nextDown(given.optimum()), Long.MAX_VALUE))
          .isSameAs(Tree.NONE);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"few-terminals", "treewidth"})
  void exactMethodThatRunsOutOfWorkClaimsNothing(String method) {
    int gaveUp = 0;
    for (Case given : CASES.subList(0, 500)) {
      Tree tree = solve(method, given.graph(), Double.MAX_VALUE, 200 * given.seed());
      gaveUp += tree == null ? 1 : 0;
      assertThat(tree == null || tree.cost() == given.optimum()).isTrue();
    }
    assertThat(gaveUp).isBetween(10, 490);
  }

  /**
   * The bound may not pass the optimum, nor may its reduced costs lose it, even after an ascent.
   */
  @Test
  void sparseDualBoundsEveryTree() {
    int raised = 0;
    try (WorkerPool pool = new WorkerPool(1)) {
      for (Case given : CASES.subList(0, GRAPHS / 4)) {
        SteinerGraph graph = given.graph();
        SparseDual dual = SparseDual.at(Multipliers.none(graph), given.run(), graph, pool);
        double first = dual.bound;
        Method method = Volume.VA.factory().apply(dual, new Settings(List.of(), Map.of()));
        method.start();
        for (int i = 0; i < 100; i++) {
          method.iterate();
          dual.widen();
        }
        raised += dual.bound > first ? 1 : 0;
        assertThat(dual.bound).isLessThanOrEqualTo(given.optimum());
        if (given.optimum() <= given.run().cutoff()) {
          Residual residual = Residual.of(dual).ascended(graph, NEVER);
          assertThat(residual.bound(given.run().cutoff())).isLessThanOrEqualTo(given.optimum());
          boolean[] dropped = new boolean[graph.edgeCount()];
          new ReducedCosts(graph, residual.reducedCosts(), residual.slack(), NEVER)
              .markDear(dropped);
          assertThat(SmallGraphs.optimum(DegreeReductions.without(graph, dropped)))
              .isEqualTo(given.optimum());
        }
      }
    }
    assertThat(raised).isGreaterThan(GRAPHS / 10);
  }

  /** The best tree that uses only these edges. */
  private static double costOfPart(SteinerGraph graph, Tree tree) {
    boolean[] dropped = new boolean[graph.edgeCount()];
    Arrays.fill(dropped, true);
    tree.edges().forEach((int edge) -> dropped[edge] = false);
    return SmallGraphs.optimum(DegreeReductions.without(graph, dropped));
  }

  @Test
  void localSearchImprovesTreesAndKeepsThemWhole() {
    int improved = 0;
    for (Case given : CASES) {
      SteinerGraph graph = given.graph();
      Tree start = new Heuristics(graph).volumetricSpanningTree(new double[graph.head.length]);
      Tree tree = new LocalSearch(graph).improve(start, () -> false);
      assertThat(costOfPart(graph, tree)).isEqualTo(tree.cost());
      assertThat(tree.cost()).isBetween(given.optimum(), start.cost());
      improved += tree.cost() < start.cost() ? 1 : 0;
      // With two terminals the tree is one key path, so an exchange must find the shortest.
      assertThat(graph.terminals.length > 2 || tree.cost() == given.optimum()).isTrue();
    }
    assertThat(improved).isGreaterThan(GRAPHS / 20);
  }

  @ParameterizedTest
  @EnumSource(Addition.class)
  void searchWithOnlyThisAdditionOrWithoutItProvesTheOptimum(Addition addition) {
    SolveOptions usual = SolveOptions.defaults().withThreads(1).withIterationLimit(2_000_000);
    SolveOptions only =
        usual
            .withParameter("additions", "off")
            .withParameter("branch", "on")
            .withParameter(addition.key, "on");
    SolveOptions without =
        addition == Addition.BRANCH ? usual : usual.withParameter(addition.key, "off");
    for (int trial = 0; trial < GRAPHS / 100; trial++) {
      SteinerProblem problem = SmallGraphs.draw(1_000_000L * addition.ordinal() + trial);
      double optimum = SmallGraphs.optimum(SteinerGraph.of(problem));
      for (SolveOptions options : List.of(only, without)) {
        SteinerResult result = Solver.solve(problem, options);
        assertThat(result.status()).as(problem.name()).isEqualTo(Status.OPTIMAL);
        assertThat(result.upper())
            .as(problem.name())
            .isBetween(optimum * (1 - 2e-14), optimum * (1 + 2e-14));
        SteinerTest.checkTree(problem, result);
      }
    }
  }
}
