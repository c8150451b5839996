package io.dualflow.jmh.study.profile;

import io.dualflow.solver.method.Phase;
import java.util.EnumMap;
import java.util.Map;

/** Sorts sampled stacks into phases by their frames alone, as a check on the phase clocks. */
public final class SampledShares {
  private static final String LOOP = "io/dualflow/solver/Loop.drive";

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
    if (stack.contains("/TreeFinder.")) {
      return Phase.HEURISTICS;
    }
    if (stack.contains("/Presolve.") || stack.contains("/ReducedCosts.")) {
      return Phase.REDUCTIONS;
    }
    if (stack.contains("Oracle.") || stack.contains("Relaxation.")) {
      return Phase.ORACLE;
    }
    if (stack.contains("solver/newton/")) {
      return Phase.SIGMA;
    }
    return stack.contains("Qp.")
            || stack.contains("/Bundle.")
            || stack.contains("solver/paths/")
            || stack.contains("Ballstep.project")
        ? Phase.QP
        : Phase.OTHER;
  }
}
