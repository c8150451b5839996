package io.dualflow.solver.internal.steiner.bound;

import io.dualflow.solver.dual.SimpleTerm;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.dual.TermStep;
import io.dualflow.solver.internal.method.Decomposition;
import io.dualflow.solver.internal.method.Linearization;
import io.dualflow.solver.internal.newton.SigmaStep;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.SteinerRun;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.method.Run;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;

/**
 * One graph's relaxation, as the general methods see it: minimize minus the dual function. An
 * evaluation allocates nothing; one thread.
 */
public final class SteinerDual implements Decomposition {
  /** Good multipliers sit on a sharp kink, from which no single subgradient leads up. */
  private static final double STEP_BACK = 0.95;

  private static final int LONG_VECTOR = 20_000;

  public final SteinerGraph graph;

  /** The multipliers of {@link #bound}, with their reduced costs. */
  final double[] bestPoint;

  public final double[] reducedCosts;

  /** The best value of the dual function, with the graph's fixed cost, less its rounding. */
  public double bound = Double.NEGATIVE_INFINITY;

  /** The best value since the method started, which may be below {@link #bound} for a long time. */
  public double climb = Double.NEGATIVE_INFINITY;

  /** The latest averaged primal; it is the method's own array. */
  public double[] primal;

  /** The method's own array, as it was evaluated last. */
  public double[] latestPoint = new double[0];

  private final SteinerRun run;
  private final Relaxation relaxation;
  private final DualRounding rounding;
  private double value;

  /** The computed value at {@link #bestPoint}, and the most by which it can be wrong. */
  private double bestValue = Double.NEGATIVE_INFINITY;

  private double error;

  public SteinerDual(SteinerRun run, SteinerGraph graph, Relaxation relaxation) {
    this.run = run;
    this.graph = graph;
    this.relaxation = relaxation;
    bestPoint = new double[graph.nodeCount * relaxation.width];
    reducedCosts = new double[graph.head.length];
    primal = new double[graph.head.length];
    Dense dense =
        bestPoint.length < LONG_VECTOR
            ? Dense.SCALAR
            : Dense.fastest(SolveContext.of(run).vectors());
    rounding = new DualRounding(graph, relaxation.width, dense);
  }

  /** This graph's best multipliers, for the nodes and terminals that another graph still has. */
  public double[] multipliersFor(SteinerGraph other) {
    Int2IntOpenHashMap nodeOfName = new Int2IntOpenHashMap();
    for (int node = 0; node < graph.nodeCount; node++) {
      nodeOfName.put(graph.name[node], node);
    }
    int width = Relaxation.width(other);
    double[] point = new double[other.nodeCount * width];
    for (int k = 0; k < Math.min(relaxation.width, graph.terminals.length - 1); k++) {
      int heir = heirOf(k, other, nodeOfName, width);
      for (int node = 0; heir >= 0 && node < other.nodeCount; node++) {
        point[node * width + heir] +=
            bestPoint[nodeOfName.get(other.name[node]) * relaxation.width + k];
      }
    }
    return point;
  }

  /** Reductions move and merge terminals. A commodity passes to the one where it is worth most. */
  private int heirOf(int k, SteinerGraph other, Int2IntOpenHashMap nodeOfName, int width) {
    int heir = -1;
    double best = bestPoint[nodeOfName.get(other.name[other.terminals[0]]) * relaxation.width + k];
    for (int place = 1; place < Math.min(width + 1, other.terminals.length); place++) {
      int node = nodeOfName.get(other.name[other.terminals[place]]);
      if (node == graph.terminals[k + 1]) {
        return place - 1;
      }
      heir = bestPoint[node * relaxation.width + k] > best ? place - 1 : heir;
      best = Math.max(best, bestPoint[node * relaxation.width + k]);
    }
    return heir;
  }

  @Override
  public double evaluate(double[] point, Linearization cut) {
    run.clock().enter(Phase.ORACLE);
    if (cut.changed) {
      Arrays.fill(cut.slope, 0);
      Arrays.fill(cut.primal, 0);
      cut.changed = false;
    }
    value = relaxation.evaluate(point, cut.slope, cut.primal) + graph.fixedCost;
    run.clock().leave();
    latestPoint = point;
    cut.constant = -graph.fixedCost;
    for (int arc = 0; arc < reducedCosts.length; arc++) {
      cut.constant -= cut.primal[arc] > 0 ? graph.cost[arc >> 1] : 0;
    }
    climb = Math.max(climb, value);
    if (value > bestValue) {
      keep(point);
    }
    return -value;
  }

  private void keep(double[] point) {
    double worstError = rounding.worstError(point, value);
    if (!Double.isFinite(worstError)) {
      return;
    }
    bestValue = value;
    error = worstError;
    bound = Math.max(bound, value - error);
    if (value > run.cutoff() && bound <= run.cutoff()) {
      bound = Math.max(bound, rounding.valueRoundedDown(point));
    }
    System.arraycopy(point, 0, bestPoint, 0, point.length);
    relaxation.reducedCosts(reducedCosts);
  }

  /** A tree whose {@link #reducedCosts}, as computed, sum to more than this is no better one. */
  public double slack() {
    double slack = run.cutoff() - bestValue + 2 * error;
    return slack + Math.abs(slack) * (graph.nodeCount + 4) * Math.ulp(1.0);
  }

  @Override
  public void offerAggregate(Linearization aggregate) {
    primal = aggregate.primal;
  }

  @Override
  public Run run() {
    return run;
  }

  @Override
  public int dimension() {
    return bestPoint.length;
  }

  @Override
  public int primalSize() {
    return reducedCosts.length;
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public boolean hasTerm() {
    return false;
  }

  @Override
  public double lowerBound(int coordinate) {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double upperBound(int coordinate) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public void start(double[] point) {
    Arrays.setAll(point, j -> STEP_BACK * bestPoint[j]);
    climb = Double.NEGATIVE_INFINITY;
  }

  @Override
  public void sigmaSlopes(double[] point, double[] slopes) {
    Arrays.fill(slopes, 0);
  }

  @Override
  public SigmaStep sigmaStep(boolean vector) {
    return new TermStep(
        SimpleTerm.box(dimension(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
  }

  @Override
  public double objective() {
    return -value;
  }

  @Override
  public double bestBound() {
    return -run.treeCost();
  }
}
