package io.dualflow.solver.internal.method.ncp;

/** A cutting-plane model of Phi with a proximal term, for the standard bundle methods. */
interface CutModel extends Master.SmoothModel {
  /** Adds the tangent of Phi at these prices. */
  void addCut(double[] prices);

  void setProximalTerm(double[] centre, double stepSize);
}
