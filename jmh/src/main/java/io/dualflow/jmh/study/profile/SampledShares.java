package io.dualflow.jmh.study.profile;

import io.dualflow.solver.method.Phase;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Sorts sampled stacks into phases by their frames alone, as a check on the phase clocks. */
public final class SampledShares {
  private static final String LOOP = "io/dualflow/solver/Loop.drive";

  /** A callee stands before its callers. */
  private static final List<Map.Entry<String, Phase>> FRAMES =
      List.of(
          Map.entry("/DijkstraSteiner.", Phase.FEW_TERMINALS),
          Map.entry("/NarrowGraphs.", Phase.TREEWIDTH),
          Map.entry("/LocalSearch.", Phase.LOCAL_SEARCH),
          Map.entry("/TreeFinder.", Phase.HEURISTICS),
          Map.entry("/Presolve.extend", Phase.EXTENDED),
          Map.entry("/Presolve.replaceNodes", Phase.REPLACEMENT),
          Map.entry("/SteinerDistances.", Phase.STEINER_DISTANCE),
          Map.entry("/Contractions.", Phase.CONTRACTION),
          Map.entry("/VoronoiBounds.", Phase.VORONOI),
          Map.entry("/Presolve.", Phase.REDUCTIONS),
          Map.entry("/SteinerSearch.shrink", Phase.REDUCTIONS),
          Map.entry("/DualAscent.<init>", Phase.REDUCTIONS),
          Map.entry("/SparseDual.", Phase.ORACLE),
          Map.entry("Oracle.", Phase.ORACLE),
          Map.entry("Relaxation.", Phase.ORACLE),
          Map.entry("internal/newton/", Phase.SIGMA),
          Map.entry("/ArcPrices.reset", Phase.SIGMA),
          Map.entry("Qp.", Phase.QP),
          Map.entry("/CutBundle.", Phase.QP),
          Map.entry("internal/paths/", Phase.QP),
          Map.entry("Ballstep.project", Phase.QP));

  private SampledShares() {}

  /** Counts the solving thread only, as the clocks do. Empty if it has no samples. */
  public static Map<Phase, Double> of(Map<String, Long> stacks) {
    Map<Phase, Double> shares = new EnumMap<>(Phase.class);
    stacks.forEach(
        (stack, samples) -> {
          if (stack.contains(LOOP)) {
            shares.merge(phaseOf(stack), (double) samples, Double::sum);
          }
        });
    double total = shares.values().stream().mapToDouble(x -> x).sum();
    shares.replaceAll((phase, samples) -> samples / total);
    return shares;
  }

  private static Phase phaseOf(String stack) {
    if (stack.contains("/SubgraphSearch.")) {
      return stack.contains(".recombine") ? Phase.RECOMBINATION : Phase.PRUNE;
    }
    for (Map.Entry<String, Phase> frame : FRAMES) {
      if (stack.contains(frame.getKey())) {
        return frame.getValue();
      }
    }
    return Phase.OTHER;
  }
}
