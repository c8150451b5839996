package io.dualflow.solver.internal.steiner.bound;

import io.dualflow.solver.dual.SimpleTerm;
import io.dualflow.solver.internal.dual.TermStep;
import io.dualflow.solver.internal.method.Decomposition;
import io.dualflow.solver.internal.method.Linearization;
import io.dualflow.solver.internal.newton.SigmaStep;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.SteinerRun;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.method.Run;
import java.util.Arrays;

/**
 * One graph's relaxation, as the general methods see it: minimize minus the dual function. An
 * evaluation allocates nothing; one thread.
 */
public abstract class SteinerDual implements Decomposition {
  /** Good multipliers sit on a sharp kink, from which no single subgradient leads up. */
  private static final double STEP_BACK = 0.05;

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

  final SteinerRun run;
  private double value;

  /** The computed value at {@link #bestPoint}, and the most by which it can be wrong. */
  private double bestValue = Double.NEGATIVE_INFINITY;

  private double error;

  SteinerDual(SteinerRun run, SteinerGraph graph, int dimension) {
    this.run = run;
    this.graph = graph;
    bestPoint = new double[dimension];
    reducedCosts = new double[graph.head.length];
    primal = new double[graph.head.length];
  }

  /** The value at a point, without the fixed cost. Writes the cut's slope and primal. */
  abstract double relax(double[] point, Linearization cut);

  /** The most by which the last value, and all reduced costs together, can be wrong. */
  abstract double worstError(double[] point, double value);

  /** A value that is never too high, for where the worst error decides a proof. */
  double closeBound(double[] point) {
    return Double.NEGATIVE_INFINITY;
  }

  /** Sets {@link #reducedCosts} to those of the last point. */
  abstract void writeReducedCosts();

  /** The share of the best multipliers that a method's start gives up. */
  double stepBack() {
    return STEP_BACK;
  }

  /** The work of one iteration of a volume method, in units of a few nanoseconds. */
  public abstract long work();

  /** Takes up more multipliers, where they seem to matter. False if there is no room for them. */
  public boolean widen() {
    return true;
  }

  @Override
  public double evaluate(double[] point, Linearization cut) {
    run.clock().enter(Phase.ORACLE);
    value = relax(point, cut) + graph.fixedCost;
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
    double worstError = worstError(point, value);
    if (!Double.isFinite(worstError)) {
      return;
    }
    bestValue = value;
    error = worstError;
    bound = Math.max(bound, value - error);
    if (value > run.cutoff() && bound <= run.cutoff()) {
      bound = Math.max(bound, closeBound(point));
    }
    System.arraycopy(point, 0, bestPoint, 0, point.length);
    writeReducedCosts();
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
    double kept = 1 - stepBack();
    Arrays.setAll(point, j -> kept * bestPoint[j]);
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
