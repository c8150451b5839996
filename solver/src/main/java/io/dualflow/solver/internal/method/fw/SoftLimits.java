package io.dualflow.solver.internal.method.fw;

import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.method.FlowRun;

/**
 * Costs that go on as parabolas from a little below their flow limits, or from where they would
 * overflow. Any flow then has a finite cost, so Frank-Wolfe can start from an overloaded one.
 * Tightening brings back the true costs.
 */
final class SoftLimits {
  private static final double SMALLEST_MARGIN = 1e-12;

  private final FlowRun run;
  private final ArcCosts costs;

  /** The fraction of each limit over which the cost is replaced. */
  private double margin = 0.1;

  SoftLimits(FlowRun run) {
    this.run = run;
    costs = run.problem().costs();
  }

  private double knee(int arc) {
    double limit = costs.flowLimit(arc);
    return limit < Double.POSITIVE_INFINITY ? (1 - margin) * limit : run.overflowFlow(arc);
  }

  double slope(int arc, double flow) {
    double knee = knee(arc);
    return flow <= knee
        ? costs.slope(arc, flow)
        : costs.slope(arc, knee) + costs.curvature(arc, knee) * (flow - knee);
  }

  /** An infinite curvature, as of a square root at 0, counts as none. */
  double curvature(int arc, double flow) {
    double curvature = costs.curvature(arc, Math.min(flow, knee(arc)));
    return Double.isFinite(curvature) ? curvature : 0;
  }

  /** Halves the margin if the softened problem is nearly solved with a flow still inside it. */
  boolean tighten(double[] flows, double relativeGap) {
    boolean inside = false;
    for (int arc = 0; arc < flows.length && !inside; arc++) {
      inside = flows[arc] > knee(arc);
    }
    boolean due = inside && relativeGap <= Math.max(margin, 1e-3) && margin > SMALLEST_MARGIN;
    margin /= due ? 2 : 1;
    return due;
  }
}
