package io.dualflow.solver.internal.routing;

/** Takes the paths that carry flow, one at a time. */
public interface PathVisitor {
  /**
   * Takes one path.
   *
   * @param arcs holds the path's arcs before index {@code count}, in no particular order. They may
   *     include a cycle of length 0. The array is used again after the call.
   */
  void visit(int commodity, double flow, int[] arcs, int count);
}
