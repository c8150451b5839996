package io.dualflow.solver;

import io.dualflow.solver.internal.classes.Assignment;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.PathFlow;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The answer to a flow problem, with the flows and prices that certify its bounds. */
public final class FlowResult extends Result {

  private final FlowProblem problem;
  private final double[] flows;
  private final double[] prices;
  private final double relativeGap;

  /** Null for one class without paths, and if the solve ended before a method ran. */
  private final @Nullable Assignment assignment;

  private final boolean pathsWanted;

  FlowResult(
      Outcome outcome,
      String oracle,
      FlowProblem problem,
      double[] arcFlows,
      double[] arcPrices,
      double relativeGap,
      @Nullable Assignment assignment,
      boolean pathsWanted) {
    super(outcome, oracle);
    this.problem = problem;
    this.relativeGap = relativeGap;
    this.assignment = assignment;
    this.pathsWanted = pathsWanted;
    flows = byLink(problem, assignment != null ? assignment.flows() : arcFlows, 0);
    prices = byLink(problem, arcPrices, Double.POSITIVE_INFINITY);
  }

  private static double[] byLink(FlowProblem problem, double[] byArc, double elsewhere) {
    double[] values = new double[problem.network().links().size()];
    Arrays.fill(values, elsewhere);
    for (int arc = 0; arc < Math.min(byArc.length, problem.graph().arcCount()); arc++) {
      values[problem.linkOf(arc)] = byArc[arc];
    }
    return values;
  }

  /**
   * A copy of the flow on each link, in the network's order. Their cost, with any classes'
   * surcharges, is {@link #upper}.
   */
  public double[] flows() {
    return flows.clone();
  }

  /**
   * A copy of one class's part of {@link #flows()}.
   *
   * @param vehicleClass a place in {@link FlowProblem#classes}
   */
  public double[] classFlows(int vehicleClass) {
    Objects.checkIndex(vehicleClass, problem.classes().size());
    return assignment != null ? byLink(problem, assignment.flows(vehicleClass), 0) : flows();
  }

  /**
   * Reports the paths that add up to {@link #flows()}, by class and then by commodity. There are
   * none if the solve ended before it had any flows.
   *
   * @throws IllegalStateException unless the solve was {@link SolveOptions#withPaths asked} for
   *     them
   */
  public void forEachPath(Consumer<PathFlow> action) {
    if (!pathsWanted) {
      throw new IllegalStateException("no paths were kept; solve withPaths(true)");
    }
    if (assignment != null) {
      assignment.forEachPath(action);
    }
  }

  /**
   * A copy of the price of each link; infinite if it is closed. Their dual value is {@link #lower}.
   * A class pays its surcharge on top.
   */
  public double[] prices() {
    return prices.clone();
  }

  /** Traffic's gap at {@link #flows}, if the solve was asked to stop at one; otherwise NaN. */
  public double relativeGap() {
    return relativeGap;
  }
}
