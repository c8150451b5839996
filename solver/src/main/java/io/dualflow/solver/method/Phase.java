package io.dualflow.solver.method;

import java.util.Locale;

/** The parts that a solve's time is split into. Later releases may add more. */
public enum Phase {
  /** Shortest paths, or a user's oracle. */
  ORACLE,
  /** The quadratic subproblem, with the upkeep of its cuts. */
  QP,
  /** The sigma-step: the subproblem in the arc costs. */
  SIGMA,
  /** Steiner only: finding and improving trees. */
  HEURISTICS,
  /** Steiner only: shrinking the graph, dual ascent included. */
  REDUCTIONS,
  /** Bounds, step sizes and all the rest. */
  OTHER;

  /** The name in JSON, CSV and tables. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
