package io.dualflow.solver.internal.method;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.cost.LinearCosts;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.newton.ScalarNewton;
import io.dualflow.solver.internal.newton.SigmaStep;
import io.dualflow.solver.internal.tuning.ParameterReader;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Run;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The dual of a flow problem. The point is the arcs' prices, sigma is the conjugate of the costs,
 * and pi is minus the shortest-path total, whose subgradient is minus the flows.
 */
public final class FlowDecomposition implements Decomposition {
  /** The load that the first prices assume on an arc with a flow limit (section 7.1 of RR-6420). */
  private static final double ASSUMED_LOAD = 0.25;

  private final FlowRun run;
  private final ArcCosts costs;
  private final double[] flows;
  private final double[] marginalCosts;
  private final double[] lower;
  private final double[] upper;

  public FlowDecomposition(FlowRun run) {
    this.run = run;
    costs = run.problem().costs();
    flows = new double[costs.arcCount()];
    marginalCosts = new double[flows.length];
    lower = new double[flows.length];
    upper = new double[flows.length];
    Arrays.setAll(lower, costs::minimumPrice);
    Demand demand = run.problem().demand();
    // A hard capacity above all the demand limits nothing, and as a slope would drown the others.
    double mostFlow =
        costs instanceof LinearCosts
            ? IntStream.range(0, demand.commodityCount()).mapToDouble(demand::amount).sum()
            : Double.POSITIVE_INFINITY;
    for (int arc = 0; arc < upper.length; arc++) {
      boolean fixed = costs.isLinear(arc) || costs.flowLimit(arc) > mostFlow;
      upper[arc] = fixed ? lower[arc] : Double.POSITIVE_INFINITY;
    }
  }

  /** Reads the load for {@link #writeFirstPrices}. */
  public static double readStartLoad(ParameterReader reader) {
    return reader.number(
        "start-load",
        String.valueOf(ASSUMED_LOAD),
        0,
        0.99,
        "the first prices assume this share of each flow limit");
  }

  /** Writes the marginal costs at this share of each flow limit, and at 0 where there is none. */
  public static void writeFirstPrices(ArcCosts costs, double load, double[] prices) {
    for (int arc = 0; arc < prices.length; arc++) {
      double limit = costs.flowLimit(arc);
      prices[arc] = costs.slope(arc, Double.isFinite(limit) ? load * limit : 0);
    }
  }

  @Override
  public Run run() {
    return run;
  }

  @Override
  public int dimension() {
    return flows.length;
  }

  @Override
  public int primalSize() {
    return 0;
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public double lowerBound(int arc) {
    return lower[arc];
  }

  @Override
  public double upperBound(int arc) {
    return upper[arc];
  }

  /** The conjugate of a delay with a limit curves as the inverse square of its lowest price. */
  @Override
  public double unit(int arc) {
    boolean delay = Double.isFinite(costs.flowLimit(arc)) && !(costs instanceof LinearCosts);
    return delay && lower[arc] > 0 ? lower[arc] : 1;
  }

  @Override
  public void start(double[] point) {
    start(point, ASSUMED_LOAD);
  }

  @Override
  public void start(double[] point, double load) {
    writeFirstPrices(costs, load, point);
  }

  @Override
  public void sigmaSlopes(double[] point, double[] slopes) {
    for (int arc = 0; arc < flows.length; arc++) {
      // At its floor a hard capacity's price has many slopes. Only this one holds above it too.
      boolean hard = costs instanceof LinearCosts && upper[arc] > lower[arc];
      slopes[arc] = hard ? costs.flowLimit(arc) : costs.flowAt(arc, point[arc]);
    }
  }

  @Override
  public SigmaStep sigmaStep(boolean vector) {
    // Only the scalar form leaves a start that overflows.
    boolean inRange = true;
    for (int arc = 0; arc < flows.length; arc++) {
      inRange &= run.overflowFlow(arc) == Double.POSITIVE_INFINITY;
    }
    return vector && inRange
        ? ScalarNewton.fastest(costs, SolveContext.of(run).vectors())
        : new ScalarNewton(costs);
  }

  @Override
  public double evaluate(double[] point, Linearization cut) {
    double shortest = run.route(point, flows);
    for (int arc = 0; arc < flows.length; arc++) {
      cut.slope[arc] = -flows[arc];
    }
    cut.constant = 0;
    return -shortest;
  }

  @Override
  public double objective() {
    return -run.dualValue();
  }

  @Override
  public void offerAggregate(Linearization aggregate) {
    for (int arc = 0; arc < flows.length; arc++) {
      flows[arc] = Math.abs(aggregate.slope[arc]);
    }
    run.offerFlows(flows);
  }

  @Override
  public void probe() {
    if (Double.isFinite(run.upper())) {
      for (int arc = 0; arc < flows.length; arc++) {
        marginalCosts[arc] = costs.slope(arc, run.bestFlows()[arc]);
      }
      run.route(marginalCosts, flows);
    }
  }

  @Override
  public double bestBound() {
    return -run.upper();
  }
}
