package io.dualflow.solver.internal.paths;

import io.dualflow.solver.cost.ArcCosts;

/** Costs whose prices are straight lines between kinks, so that a tangent is exact up to one. */
public interface KinkedCosts extends ArcCosts {
  /** How far the flow can move, either way, before it meets a kink. */
  double distanceToKink(int arc, double flow);
}
