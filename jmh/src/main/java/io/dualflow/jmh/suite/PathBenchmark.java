package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.Certificates;
import io.dualflow.jmh.fixture.FindingsLog;
import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.jmh.peer.JgraphtSearch;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.internal.search.Dijkstra;
import io.dualflow.oracle.internal.search.LabelCorrecting;
import io.dualflow.oracle.internal.search.PathSearch;
import io.dualflow.solver.problem.FlowProblem;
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
  private Search search;
  private int turn;

  private interface Search {
    double totalDistance(int group, int lengthSet);
  }

  @Setup
  public void setUp() {
    FlowProblem problem = Workloads.problem(instance, cost);
    int sources = problem.demand().groupCount();
    int count = Math.min(sources, SAMPLED_SOURCES);
    groups = IntStream.range(0, count).map(i -> (int) ((long) i * sources / count)).toArray();
    double[][] lengths = Workloads.lengths(problem);
    search = create(variant.equals("dijkstra") ? "l2que" : "dijkstra", problem, lengths);
    double expected = search(0);
    search = create(variant, problem, lengths);
    double total = search(0);
    Certificates.requireClose("the total distance", total, expected, expected);
    FindingsLog.answer(total, total);
  }

  private static Search create(String variant, FlowProblem problem, double[][] lengths) {
    Digraph graph = problem.graph();
    Demand demand = problem.demand();
    if (variant.equals("jgrapht")) {
      JgraphtSearch peer = new JgraphtSearch(graph, demand);
      return (group, set) -> peer.totalDistance(group, lengths[set]);
    }
    PathSearch search =
        switch (variant) {
          case "dijkstra" -> new Dijkstra(graph, demand);
          case "l2que" -> LabelCorrecting.twoQueues(graph, demand);
          case "deque" -> LabelCorrecting.deque(graph, demand);
          default -> throw new IllegalArgumentException("unknown variant " + variant);
        };
    double[][] slotLengths = new double[lengths.length][graph.arcCount()];
    for (int set = 0; set < lengths.length; set++) {
      graph.toSlotOrder(lengths[set], slotLengths[set]);
    }
    return (group, set) -> {
      search.run(group, slotLengths[set]);
      double total = 0;
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        total += search.distance(demand.destination(k));
      }
      return total;
    };
  }

  @Benchmark
  public double search() {
    turn = (turn + 1) % Workloads.LENGTH_SETS;
    return search(turn);
  }

  private double search(int lengthSet) {
    double total = 0;
    for (int group : groups) {
      total += search.totalDistance(group, lengthSet);
    }
    return total;
  }
}
