package io.dualflow.solver;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.cost.LinearCosts;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.problem.InputException;
import java.util.function.BooleanSupplier;

/**
 * The goal of {@code --relative-gap}. Measuring it costs an oracle call at the marginal costs of
 * the best flows, so it is measured only when it may have been reached. Allocates nothing.
 */
final class RelativeGap implements BooleanSupplier {
  private static final int LONGEST_WAIT = 10;

  /** Under steep costs, total travel time is a few times the objective, which loosens the test. */
  private static final double NEAR = 20;

  private final FlowRun run;
  private final double target;
  private final double[] prices;
  private final double[] shortestFlows;
  private double measured = Double.POSITIVE_INFINITY;
  private double upperWhenMeasured = Double.POSITIVE_INFINITY;
  private double gapWhenMeasured = Double.POSITIVE_INFINITY;
  private int waited;

  RelativeGap(FlowRun run, double target) {
    if (run.problem().costs() instanceof LinearCosts) {
      throw new InputException(
          "the relative gap is measured at marginal costs, which say nothing of hard capacities;"
              + " under linear costs, use --gap");
    }
    this.run = run;
    this.target = target;
    prices = new double[run.bestFlows().length];
    shortestFlows = new double[prices.length];
  }

  @Override
  public boolean getAsBoolean() {
    if (!Double.isNaN(run.knownRelativeGap())) {
      return value() <= target;
    }
    boolean due = ++waited >= LONGEST_WAIT || run.gap() <= gapWhenMeasured / 2;
    return due && run.gap() <= NEAR * target && value() <= target;
  }

  /** Like {@link #value}, but NaN if a limit cuts the oracle call short. */
  double finalValue() {
    try {
      return value();
    } catch (StopSignal.Stopped stopped) {
      return Double.NaN;
    }
  }

  /** The relative gap of the best flows. */
  double value() {
    if (!Double.isNaN(run.knownRelativeGap())) {
      return run.knownRelativeGap();
    }
    if (run.upper() == Double.POSITIVE_INFINITY
        || (run.upper() == upperWhenMeasured && waited < LONGEST_WAIT)) {
      return measured;
    }
    ArcCosts costs = run.problem().costs();
    double total = 0;
    for (int arc = 0; arc < prices.length; arc++) {
      prices[arc] = costs.slope(arc, run.bestFlows()[arc]);
      total += prices[arc] * run.bestFlows()[arc];
    }
    double shortest = run.route(prices, shortestFlows);
    measured = total > shortest ? total / shortest - 1 : 0;
    upperWhenMeasured = run.upper();
    gapWhenMeasured = run.gap();
    waited = 0;
    return measured;
  }
}
