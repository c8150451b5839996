package io.dualflow.solver.method;

import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.newton.ScalarNewton;
import io.dualflow.solver.newton.SigmaStep;

/**
 * Internal: the dual of a flow problem. The point is the arcs' prices, sigma is the conjugate of
 * the costs, and pi is minus the shortest-path total, whose subgradient is minus the flows.
 */
public final class FlowDecomposition implements Decomposition {
  /** The load that the first prices assume on an arc with a flow limit (section 7.1 of RR-6420). */
  private static final double ASSUMED_LOAD = 0.25;

  private final FlowRun run;
  private final ArcCosts costs;
  private final double[] flows;

  public FlowDecomposition(FlowRun run) {
    this.run = run;
    costs = run.problem().costs();
    flows = new double[costs.arcCount()];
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
  public boolean isExact() {
    return true;
  }

  @Override
  public void start(double[] point, double[] sigmaSlopes) {
    for (int arc = 0; arc < flows.length; arc++) {
      double limit = costs.flowLimit(arc);
      sigmaSlopes[arc] = Double.isFinite(limit) ? ASSUMED_LOAD * limit : 0;
      point[arc] = costs.slope(arc, sigmaSlopes[arc]);
    }
  }

  @Override
  public SigmaStep sigmaStep(boolean vector) {
    return vector ? ScalarNewton.fastest(costs) : new ScalarNewton(costs);
  }

  @Override
  public double evaluate(double[] point, double[] subgradient) {
    double shortest = run.route(point, flows);
    for (int arc = 0; arc < flows.length; arc++) {
      subgradient[arc] = -flows[arc];
    }
    return -shortest;
  }

  @Override
  public double objective() {
    return -run.dualValue();
  }

  @Override
  public void offerAggregate(double[] subgradient) {
    for (int arc = 0; arc < flows.length; arc++) {
      flows[arc] = Math.abs(subgradient[arc]);
    }
    run.offerFlows(flows);
  }
}
