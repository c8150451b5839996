package io.dualflow.jmh.suite;

import io.dualflow.jmh.peer.JgraphtSearch;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.path.Dijkstra;
import io.dualflow.oracle.path.LabelCorrecting;
import io.dualflow.oracle.path.PathSearch;
import io.dualflow.solver.problem.FlowProblem;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * One operation searches from an even sample of the sources, and reads the destinations' distances.
 */
public class PathBenchmark extends Suite {
  private static final int SAMPLED_SOURCES = 32;

  @Param({Workloads.PLANAR, Workloads.GRID, Workloads.ROAD})
  public String instance;

  @Param("bpr")
  public String cost;

  @Param({"dijkstra", "l2que", "deque", "jgrapht"})
  public String variant;

  private int[] groups;
  private IntToDoubleFunction search;

  @Setup
  public void setUp() {
    FlowProblem problem = Workloads.problem(instance, cost);
    int sources = problem.demand().groupCount();
    int count = Math.min(sources, SAMPLED_SOURCES);
    groups = IntStream.range(0, count).map(i -> (int) ((long) i * sources / count)).toArray();
    double[] lengths = Workloads.lengths(problem)[0];
    search = create(variant.equals("dijkstra") ? "l2que" : "dijkstra", problem, lengths);
    double expected = search();
    search = create(variant, problem, lengths);
    double total = search();
    Certificates.requireClose("the total distance", total, expected, expected);
    Findings.answer(total, total);
  }

  private static IntToDoubleFunction create(String variant, FlowProblem problem, double[] lengths) {
    Digraph graph = problem.graph();
    Demand demand = problem.demand();
    if (variant.equals("jgrapht")) {
      return new JgraphtSearch(graph, demand, lengths)::totalDistance;
    }
    PathSearch search =
        switch (variant) {
          case "dijkstra" -> new Dijkstra(graph, demand);
          case "l2que" -> LabelCorrecting.twoQueues(graph, demand);
          case "deque" -> LabelCorrecting.deque(graph, demand);
          default -> throw new IllegalArgumentException("unknown variant " + variant);
        };
    double[] slotLengths = new double[lengths.length];
    graph.toSlotOrder(lengths, slotLengths);
    return group -> {
      search.run(group, slotLengths);
      double total = 0;
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        total += search.distance(demand.destination(k));
      }
      return total;
    };
  }

  @Benchmark
  public double search() {
    double total = 0;
    for (int group : groups) {
      total += search.applyAsDouble(group);
    }
    return total;
  }
}
