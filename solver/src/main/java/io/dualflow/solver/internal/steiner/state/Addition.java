package io.dualflow.solver.internal.steiner.state;

/** What the search does beyond the paper's method. Each has a switch for {@code --set}. */
public enum Addition {
  DEGREE("degree", Kind.REDUCTION, "the tests on degrees 1 and 2"),
  BOTTLENECK("bottleneck", Kind.REDUCTION, "a short search for a detour around each edge"),
  STEINER_DISTANCE(
      "steiner-distance", Kind.REDUCTION, "bottleneck distances over the terminals' spanning tree"),
  CONTRACTION("contraction", Kind.REDUCTION, "the nearest-vertex and short-link tests"),
  REPLACEMENT("replacement", Kind.REDUCTION, "replace nodes of degree 3 to 5 that need not branch"),
  VORONOI("voronoi", Kind.REDUCTION, "bounds from the terminals' Voronoi regions"),
  FIXING("fixing", Kind.REDUCTION, "reduced-cost fixing"),
  EXTENDED("extended", Kind.REDUCTION, "rule out every small tree around an edge"),
  DUAL_ASCENT("dual-ascent", Kind.GENERAL, "start from Wong's dual ascent"),
  LOCAL_SEARCH("local-search", Kind.GENERAL, "improve the heuristics' trees"),
  PRUNE("prune", Kind.AUTOMATIC, "seek trees among the edges that a bound suggests"),
  RECOMBINATION("recombination", Kind.AUTOMATIC, "seek trees in the union of the best ones"),
  FEW_TERMINALS("few-terminals", Kind.AUTOMATIC, "Dijkstra-Steiner, for up to 64 terminals"),
  TREEWIDTH("treewidth", Kind.AUTOMATIC, "dynamic programming on a narrow graph"),
  SPARSE("sparse", Kind.AUTOMATIC, "keep only the multipliers that matter"),
  BRANCH("branch", Kind.AUTOMATIC, "branch when the bound stalls");

  enum Kind {
    REDUCTION,
    GENERAL,

    /** On by default only for the method {@code auto}. */
    AUTOMATIC
  }

  public final String key;
  final Kind kind;
  final String meaning;

  Addition(String key, Kind kind, String meaning) {
    this.key = key;
    this.kind = kind;
    this.meaning = meaning;
  }
}
