package io.dualflow.solver.steiner;

import io.dualflow.solver.method.Phase;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.method.Run;
import io.dualflow.solver.problem.SteinerProblem;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** The best tree so far, in the file's edges, and the bound on all others. */
public final class SteinerRun extends Run {
  /** Bounds are sums of many rounded terms, so none is trusted closer than this. */
  private static final double ROUNDING = 1e-10;

  private final SteinerProblem problem;
  private final boolean integral;
  private final double gapAllowed;
  private List<SteinerProblem.Edge> bestTree = List.of();

  /** With a positive {@code gapAllowed}, trees that are better by less than that are not sought. */
  public SteinerRun(SteinerProblem problem, PhaseClock clock, double gapAllowed) {
    super(clock);
    this.problem = problem;
    this.gapAllowed = gapAllowed;
    integral =
        problem.edges().stream().allMatch(edge -> edge.cost() == Math.rint(edge.cost()))
            && problem.fixedCost() == Math.rint(problem.fixedCost());
  }

  @Override
  public List<Phase> phases() {
    return List.of(Phase.values());
  }

  /**
   * A bound above this shows that no better tree exists. For whole costs, that is the paper's test
   * IDG, with a margin for rounding; otherwise the bound must reach the tree up to rounding.
   */
  double cutoff() {
    double fractional = upper() * (1 - ROUNDING) - Double.MIN_VALUE;
    return integral ? Math.min(fractional, upper() * (1 + ROUNDING) - 1 + 1e-6) : fractional;
  }

  /** Takes a bound on all trees that are better than the best one. */
  void offerBound(double bound) {
    if (bound > cutoff()) {
      raiseLower(upper());
    } else {
      raiseLower(integral ? Math.ceil(bound * (1 - ROUNDING) - 1e-6) + 0.0 : bound);
    }
  }

  void offerTree(Graph graph, Tree tree) {
    if (tree.cost() + graph.fixedCost < upper()) {
      IntArrayList ids = IntArrayList.of(graph.fixedId);
      tree.edges().forEach((int edge) -> ids.add(graph.edgeId[edge]));
      List<SteinerProblem.Edge> edges =
          graph.lineage.expand(ids).intStream().sorted().mapToObj(problem.edges()::get).toList();
      double cost =
          edges.stream().mapToDouble(SteinerProblem.Edge::cost).sum() + problem.fixedCost();
      if (cost < upper()) {
        bestTree = edges;
        setUpper(cost);
      }
    }
  }

  void declareApart(int strandedPlace) {
    declareInfeasible(
        "no path joins terminals "
            + problem.terminals().get(0)
            + " and "
            + problem.terminals().get(strandedPlace)
            + ": they lie in separate parts");
  }

  /** Whether the bounds prove the tree optimal, or within the gap that was asked for. */
  public boolean isProved() {
    return Double.isFinite(upper()) && (lower() == upper() || gap() <= gapAllowed);
  }

  public List<SteinerProblem.Edge> bestTree() {
    return bestTree;
  }
}
