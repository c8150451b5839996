package io.dualflow.solver.internal.steiner.state;

import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.method.Run;
import io.dualflow.solver.problem.SteinerProblem;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The best tree so far, in the file's edges, and the bound on all others. The search speaks to it
 * in the costs of a {@link CostScale}; its lower and upper bounds are in the problem's own.
 */
public final class SteinerRun extends Run {
  private final SteinerProblem problem;
  private final double gapAllowed;
  private List<SteinerProblem.Edge> bestTree = List.of();
  private CostScale scale = CostScale.identity();
  private @Nullable Phase outerPhase;
  private int[] turnOfName = new int[0];
  private double treeCost = Double.POSITIVE_INFINITY;

  /** With a positive {@code gapAllowed}, trees that are better by less than that are not sought. */
  public SteinerRun(SteinerProblem problem, PhaseClock clock, double gapAllowed) {
    super(clock);
    this.problem = problem;
    this.gapAllowed = gapAllowed;
  }

  @Override
  public List<Phase> phases() {
    return Stream.of(Phase.values())
        .sorted(Comparator.comparing(phase -> phase == Phase.OTHER))
        .toList();
  }

  /** Begins a call of the phase, unless all is charged to another. */
  public void enter(Phase phase) {
    if (outerPhase == null) {
      clock().enter(phase);
    } else {
      clock().resume(outerPhase);
      SolveContext.of(this).stop().check();
    }
  }

  /** Lets a heuristic pay for the reductions and exact methods that it calls, until null. */
  public void chargeAllTo(@Nullable Phase phase) {
    outerPhase = phase;
  }

  /** Costs at which the graph has few ties, and its best trees are among its own. */
  public double[] withoutTies(SteinerGraph graph, long seed) {
    return scale.withoutTies(graph, treeCost, seed);
  }

  /** Each node's turn in the problem's own elimination order, or null if it has none. */
  public @Nullable IntToDoubleFunction suggestedRanks(SteinerGraph graph) {
    List<Integer> order = problem.eliminationOrder();
    if (order.isEmpty()) {
      return null;
    }
    if (turnOfName.length == 0) {
      Int2IntOpenHashMap names = SteinerGraph.names(problem);
      turnOfName = new int[names.size()];
      for (int turn = 0; turn < order.size(); turn++) {
        int id = order.get(turn);
        if (names.containsKey(id)) {
          turnOfName[names.get(id)] = turn;
        }
      }
    }
    return node -> turnOfName[graph.name[node]];
  }

  /** Changes to the scale's costs. The tree so far stays until one is offered in those. */
  public void rescale(CostScale newScale) {
    scale = newScale;
    treeCost = Double.POSITIVE_INFINITY;
  }

  /** The best tree's cost, as the search counts it. */
  public double treeCost() {
    return treeCost;
  }

  /** A bound above this shows that no better tree exists: the paper's test IDG. */
  public double cutoff() {
    return scale.cutoff(treeCost);
  }

  /** In the search's costs, since the dual methods weigh it against their own values. */
  @Override
  public double absoluteGap() {
    return super.absoluteGap() / scale.unit;
  }

  @Override
  public double gap() {
    return super.gap() * scale.unit;
  }

  /** Takes a bound on all trees that are better than the best one. */
  public void offerBound(double bound) {
    if (bound > cutoff()) {
      raiseLower(upper());
    } else {
      double lower = DownwardSums.sum(scale.lowerBound(bound), problem.fixedCost());
      // Only a proof may make the bounds meet.
      raiseLower(Math.min(lower, Math.nextDown(upper())));
    }
  }

  public void offerTree(SteinerGraph graph, Tree tree) {
    if (tree.cost() + graph.fixedCost < treeCost) {
      IntArrayList ids = IntArrayList.of(graph.fixedId);
      tree.edges().forEach((int edge) -> ids.add(graph.edgeId[edge]));
      int[] indices = FileTree.of(problem, graph.lineage.expand(ids));
      List<SteinerProblem.Edge> edges =
          Arrays.stream(indices).mapToObj(problem.edges()::get).toList();
      treeCost = tree.cost() + graph.fixedCost;
      if (scale.costs.length > 0) {
        treeCost =
            Math.min(treeCost, Arrays.stream(indices).mapToDouble(i -> scale.costs[i]).sum());
      }
      double cost =
          edges.stream().mapToDouble(SteinerProblem.Edge::cost).sum() + problem.fixedCost();
      if (cost <= upper()) {
        bestTree = edges;
        setUpper(cost);
      }
    }
  }

  public void declareApart(int strandedPlace) {
    declareInfeasible(
        "no path joins terminals "
            + problem.terminals().get(0)
            + " and "
            + problem.terminals().get(strandedPlace)
            + ": they lie in separate parts");
  }

  /** Whether the bounds prove the tree optimal, or within the gap that was asked for. */
  public boolean isProved() {
    return Double.isFinite(upper())
        && (lower() == upper() || (gapAllowed > 0 && gap() <= gapAllowed));
  }

  public List<SteinerProblem.Edge> bestTree() {
    return bestTree;
  }
}
