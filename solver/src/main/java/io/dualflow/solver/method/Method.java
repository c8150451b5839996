package io.dualflow.solver.method;

import java.util.Map;

/** A method at work on one problem. One loop, which owns limits and stopping, drives them all. */
public interface Method {
  /** Makes the first oracle call. Arrays are allocated before this, outside the solve's clock. */
  void start();

  /** Does one iteration, and offers what it finds to the run. It should not allocate. */
  void iterate();

  /** Whether the method's own test says that further iterations would bring nothing. */
  default boolean hasConverged() {
    return false;
  }

  /** Counts that only this method has, by name. */
  default Map<String, Long> counts() {
    return Map.of();
  }
}
