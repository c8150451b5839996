package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.Certificates;
import io.dualflow.jmh.fixture.FindingsLog;
import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.steiner.Snapshot;
import io.dualflow.solver.internal.steiner.bound.DualAscent;
import io.dualflow.solver.internal.steiner.heuristic.Heuristics;
import io.dualflow.solver.internal.steiner.heuristic.LocalSearch;
import io.dualflow.solver.internal.steiner.reduce.BottleneckReduction;
import io.dualflow.solver.internal.steiner.reduce.Contractions;
import io.dualflow.solver.internal.steiner.reduce.DegreeReductions;
import io.dualflow.solver.internal.steiner.reduce.ExtendedTests;
import io.dualflow.solver.internal.steiner.reduce.ReducedCosts;
import io.dualflow.solver.internal.steiner.reduce.SteinerDistances;
import io.dualflow.solver.internal.steiner.reduce.VoronoiBounds;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.Tree;
import io.dualflow.solver.problem.SteinerProblem;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One operation is one heuristic or one reduction on the whole graph. */
public class SteinerStepBenchmark extends SteinerSuite {
  private static final StopSignal NEVER = StopSignal.NEVER;

  @Param({
    "mstv",
    "mstm",
    "tmv",
    "local-search",
    "degree",
    "bottleneck",
    "dual-ascent",
    "steiner-distance",
    "contraction",
    "replacement",
    "voronoi",
    "fixing",
    "extended"
  })
  public String step;

  private Supplier<Object> operation;

  @Setup
  public void setUp() {
    Snapshot snapshot = snapshot();
    SteinerGraph graph = snapshot.graph();
    double[] primal = snapshot.primal().elements();
    Heuristics heuristics = new Heuristics(graph);
    Tree plain = heuristics.shortestPathTree(new double[primal.length], 0);
    operation =
        switch (step) {
          case "mstv" -> () -> heuristics.volumetricSpanningTree(primal);
          case "mstm" -> () -> heuristics.modifiedSpanningTree(primal);
          case "tmv" -> () -> heuristics.shortestPathTree(primal, 0);
          case "local-search" -> () -> new LocalSearch(graph).improve(plain, () -> false);
          case "degree" -> () -> DegreeReductions.reduce(graph);
          case "bottleneck" -> () -> BottleneckReduction.reduce(graph);
          case "dual-ascent" -> () -> new DualAscent(graph);
          case "steiner-distance" -> () -> distances(graph).dropLongEdges();
          case "contraction" -> () -> Contractions.reduce(graph, NEVER);
          case "replacement" ->
              () -> new ExtendedTests(graph, distances(graph), null, 0, NEVER).replaceNodes();
          case "voronoi" -> () -> VoronoiBounds.reduce(graph, plain.cost(), NEVER);
          case "fixing" -> fixing(graph, plain.cost());
          case "extended" -> extended(graph, plain.cost());
          default -> throw new IllegalArgumentException("unknown step " + step);
        };
    Object result = operation.get();
    if (result instanceof Tree tree) {
      SteinerProblem problem = Workloads.steiner(instance);
      Certificates.checkTree(
          problem,
          tree.edges().intStream().mapToObj(problem.edges()::get).toList(),
          tree.cost() + problem.fixedCost());
      FindingsLog.put("treeCost", tree.cost(), "objective");
    } else if (result instanceof SteinerGraph reduced) {
      FindingsLog.put("edgesLeft", reduced.edgeCount(), "#");
    }
  }

  private static SteinerDistances distances(SteinerGraph graph) {
    return new SteinerDistances(graph, graph.cost, NEVER);
  }

  private static Supplier<Object> fixing(SteinerGraph graph, double treeCost) {
    DualAscent ascent = new DualAscent(graph);
    return () -> {
      boolean[] dropped = new boolean[graph.edgeCount()];
      new ReducedCosts(graph, ascent.reducedCosts, treeCost - ascent.bound, NEVER)
          .markDear(dropped);
      return DegreeReductions.without(graph, dropped);
    };
  }

  private static Supplier<Object> extended(SteinerGraph graph, double treeCost) {
    DualAscent ascent = new DualAscent(graph);
    ReducedCosts reduced =
        new ReducedCosts(graph, ascent.reducedCosts, treeCost - ascent.bound, NEVER);
    return () ->
        new ExtendedTests(graph, distances(graph), reduced, ExtendedTests.DEPTH, NEVER).dropEdges();
  }

  @Benchmark
  public Object run() {
    return operation.get();
  }
}
