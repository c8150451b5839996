package io.dualflow.jmh.suite;

import io.dualflow.solver.problem.SteinerProblem;
import io.dualflow.solver.steiner.BottleneckTest;
import io.dualflow.solver.steiner.DegreeTests;
import io.dualflow.solver.steiner.DualAscent;
import io.dualflow.solver.steiner.Graph;
import io.dualflow.solver.steiner.Heuristics;
import io.dualflow.solver.steiner.LocalSearch;
import io.dualflow.solver.steiner.Snapshot;
import io.dualflow.solver.steiner.Tree;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One operation is one heuristic or one reduction on the whole graph. */
public class SteinerStepBenchmark extends SteinerSuite {
  @Param({"mstv", "mstm", "tmv", "local-search", "degree", "bottleneck", "dual-ascent"})
  public String step;

  private Supplier<Object> operation;

  @Setup
  public void setUp() {
    Snapshot snapshot = snapshot();
    Graph graph = snapshot.graph();
    double[] primal = snapshot.primal().elements();
    Heuristics heuristics = new Heuristics(graph);
    Tree plain = heuristics.shortestPathTree(new double[primal.length], 0);
    operation =
        switch (step) {
          case "mstv" -> () -> heuristics.volumetricSpanningTree(primal);
          case "mstm" -> () -> heuristics.modifiedSpanningTree(primal);
          case "tmv" -> () -> heuristics.shortestPathTree(primal, 0);
          case "local-search" -> () -> new LocalSearch(graph).improve(plain, () -> false);
          case "degree" -> () -> DegreeTests.reduce(graph);
          case "bottleneck" -> () -> BottleneckTest.reduce(graph);
          case "dual-ascent" -> () -> new DualAscent(graph);
          default -> throw new IllegalArgumentException("unknown step " + step);
        };
    Object result = operation.get();
    if (result instanceof Tree tree) {
      SteinerProblem problem = Workloads.steiner(instance);
      Certificates.checkTree(
          problem,
          tree.edges().intStream().mapToObj(problem.edges()::get).toList(),
          tree.cost() + problem.fixedCost());
      Findings.put("treeCost", tree.cost(), "objective");
    } else if (result instanceof Graph reduced) {
      Findings.put("edgesLeft", reduced.edgeCount(), "#");
    }
  }

  @Benchmark
  public Object run() {
    return operation.get();
  }
}
