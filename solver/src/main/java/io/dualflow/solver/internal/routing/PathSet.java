package io.dualflow.solver.internal.routing;

/**
 * The paths that carried flow at one moment of a solve. It does not change as the solve goes on.
 */
public interface PathSet {
  PathSet EMPTY = visitor -> {};

  /** Reports the paths, those of a commodity one after the other. */
  void forEachPath(PathVisitor visitor);
}
