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
  /** Steiner only: building trees. */
  HEURISTICS,
  /** Steiner only: the degree and bottleneck tests, dual ascent and reduced-cost fixing. */
  REDUCTIONS,
  /** Bounds, step sizes and all the rest. */
  OTHER,
  /** Steiner only: dropping edges by bottleneck Steiner distances. */
  STEINER_DISTANCE,
  /** Steiner only: the nearest-vertex and short-link tests. */
  CONTRACTION,
  /** Steiner only: replacing nodes of small degree. */
  REPLACEMENT,
  /** Steiner only: bounds from Voronoi regions. */
  VORONOI,
  /** Steiner only: the extended tests. */
  EXTENDED,
  /** Steiner only: improving trees. */
  LOCAL_SEARCH,
  /** Steiner only: seeking trees among the edges that a bound suggests. */
  PRUNE,
  /** Steiner only: seeking trees in the union of the best ones. */
  RECOMBINATION,
  /** Steiner only: the Dijkstra-Steiner algorithm. */
  FEW_TERMINALS,
  /** Steiner only: dynamic programming on a tree decomposition. */
  TREEWIDTH;

  /** The name in JSON, CSV and tables. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
