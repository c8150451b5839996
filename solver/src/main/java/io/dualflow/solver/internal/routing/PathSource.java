package io.dualflow.solver.internal.routing;

/** A method's store of paths, which is copied only if somebody wants the paths. */
public interface PathSource {
  /** A copy of the paths that carry flow now. */
  PathSet snapshot();
}
