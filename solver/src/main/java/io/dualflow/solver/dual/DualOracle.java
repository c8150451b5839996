package io.dualflow.solver.dual;

/** A convex function that is known only through its values and subgradients. */
public interface DualOracle {
  /**
   * Returns the function's value at {@code point}, which must not be changed.
   *
   * @param subgradient receives a subgradient; it holds zeros on entry
   * @param primal receives the Lagrangian's solution, if there is one; it holds zeros on entry
   */
  double evaluate(double[] point, double[] subgradient, double[] primal);
}
