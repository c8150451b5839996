package io.dualflow.jmh.suite;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.FlowResult;
import io.dualflow.solver.Result;
import io.dualflow.solver.Status;
import io.dualflow.solver.SteinerResult;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Problem;
import io.dualflow.solver.problem.SteinerProblem;
import io.dualflow.solver.qp.Dense;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jgrapht.GraphTests;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.Pseudograph;

/** Checks answers by other code than gave them. Each check throws if the answer is wrong. */
public final class Certificates {
  private static final double ROUNDING = 1e-9;

  private Certificates() {}

  /** Flows that were written to six decimals are conserved only so well. */
  private static final double PRINTED_FLOWS = 1e-4;

  static void requireClose(String what, double actual, double expected, double scale) {
    if (!(Math.abs(actual - expected) <= ROUNDING * Math.abs(scale))) {
      throw new IllegalStateException(
          "wrong answer: " + what + " is " + actual + ", not " + expected);
    }
  }

  static void require(boolean holds, String complaint) {
    if (!holds) {
      throw new IllegalStateException("wrong answer: " + complaint);
    }
  }

  /** Demand times shortest distance, by a plain search that is not {@code underTest}. */
  static double shortestTotal(FlowProblem problem, double[] lengths, String underTest) {
    String name = underTest.equals("dijkstra") ? "l2que" : "dijkstra";
    try (Oracle oracle = Oracles.create(name, problem.graph(), problem.demand(), 1)) {
      return oracle.route(lengths, new double[lengths.length]);
    }
  }

  /**
   * {@code surplus} has a place for each node, so that the check stays out of allocation counts.
   */
  static void checkConservation(FlowProblem problem, double[] flows, double[] surplus) {
    checkConservation(problem, flows, surplus, 0);
  }

  private static void checkConservation(
      FlowProblem problem, double[] flows, double[] surplus, double slack) {
    Digraph graph = problem.graph();
    Demand demand = problem.demand();
    Arrays.fill(surplus, 0);
    double total = 0;
    for (int group = 0; group < demand.groupCount(); group++) {
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        surplus[demand.source(group)] += demand.amount(k);
        surplus[demand.destination(k)] -= demand.amount(k);
        total += demand.amount(k);
      }
    }
    for (int arc = 0; arc < flows.length; arc++) {
      require(flows[arc] >= 0, "a flow is negative");
      surplus[graph.tail(arc)] -= flows[arc];
      surplus[graph.head(arc)] += flows[arc];
    }
    for (int node = 0; node < surplus.length; node++) {
      requireClose("a node's surplus", surplus[node], 0, total + slack / ROUNDING);
    }
  }

  /** Requires a solved problem, whose bounds follow from its flows and prices, or from its tree. */
  public static void check(Problem problem, Result result) {
    require(result.status() == Status.OPTIMAL, "not solved: " + result.reason());
    checkBounds(problem, result);
  }

  /**
   * Makes {@link Findings} of the bounds that another program's link flows prove, and returns their
   * relative gap.
   */
  static double reportTraffic(FlowProblem problem, double[] linkFlows) {
    double[] flows = byArc(problem, linkFlows);
    checkConservation(problem, flows, new double[problem.graph().nodeCount()], PRINTED_FLOWS);
    double[] times = new double[flows.length];
    Arrays.setAll(times, arc -> problem.costs().slope(arc, flows[arc]));
    double total = Dense.SCALAR.dot(times, flows, 0, flows.length);
    double shortest = shortestTotal(problem, times, "");
    require(total >= shortest * (1 - 1e-6), "the flows take less time than the shortest paths");
    double upper = problem.costs().totalValue(flows);
    Findings.answer(upper - Math.max(0, total - shortest), upper);
    double gap = total > shortest ? total / shortest - 1 : 0;
    Findings.put(Findings.RELATIVE_GAP, gap, "fraction");
    return gap;
  }

  static void checkBounds(Problem problem, Result result) {
    if (problem instanceof SteinerProblem steiner) {
      checkTree(steiner, ((SteinerResult) result).tree(), result.upper());
    } else {
      checkFlows((FlowProblem) problem, (FlowResult) result);
    }
  }

  static void checkTree(SteinerProblem problem, List<SteinerProblem.Edge> edges, double cost) {
    require(
        new HashSet<>(problem.edges()).containsAll(edges),
        "the tree has an edge that the graph lacks");
    org.jgrapht.Graph<Integer, DefaultEdge> tree = new Pseudograph<>(DefaultEdge.class);
    problem.terminals().forEach(tree::addVertex);
    edges.forEach(edge -> Graphs.addEdgeWithVertices(tree, edge.u(), edge.v()));
    require(
        problem.terminals().isEmpty() || GraphTests.isTree(tree),
        "the edges are no tree on the terminals");
    requireClose(
        "the tree's cost",
        edges.stream().mapToDouble(SteinerProblem.Edge::cost).sum() + problem.fixedCost(),
        cost,
        cost);
  }

  private static void checkFlows(FlowProblem problem, FlowResult result) {
    double[] flows = byArc(problem, result.flows());
    double[] prices = byArc(problem, result.prices());
    if (result.upper() < Double.POSITIVE_INFINITY) {
      checkConservation(problem, flows, new double[problem.graph().nodeCount()]);
      requireClose(
          "the upper bound", result.upper(), problem.costs().totalValue(flows), result.upper());
    }
    double shortest = shortestTotal(problem, prices, result.oracle());
    requireClose(
        "the lower bound",
        result.lower(),
        shortest - problem.costs().totalConjugate(prices),
        shortest);
  }

  private static double[] byArc(FlowProblem problem, double[] byLink) {
    return IntStream.range(0, problem.graph().arcCount())
        .mapToDouble(arc -> byLink[problem.linkOf(arc)])
        .toArray();
  }
}
