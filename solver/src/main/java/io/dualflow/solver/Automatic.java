package io.dualflow.solver;

import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.method.al.AlternatingLinearization;
import io.dualflow.solver.method.fw.FrankWolfe;
import io.dualflow.solver.method.shift.PathShifting;
import io.dualflow.solver.problem.FlowProblem;
import java.util.stream.IntStream;

/** What the method {@code auto} stands for on a flow problem. */
final class Automatic {
  /** To such gaps Frank-Wolfe needs few calls, and saves the work for each commodity. */
  private static final double LOOSE_GAP = 1e-2;

  private static final double LOOSE_GAP_IF_DENSE = 1e-3;
  private static final int DENSE_COMMODITIES_PER_ARC = 3;

  /** About the least that a commodity's paths take. */
  private static final long BYTES_PER_COMMODITY = 400;

  private Automatic() {}

  static MethodProvider choose(FlowProblem problem, SolveOptions options) {
    long commodities = problem.demand().commodityCount();
    boolean dense = commodities >= (long) DENSE_COMMODITIES_PER_ARC * problem.costs().arcCount();
    if (options.gap >= (dense ? LOOSE_GAP_IF_DENSE : LOOSE_GAP) && !hasLimits(problem.costs())) {
      return FrankWolfe.PROVIDER;
    }
    // A user's oracle need not give paths.
    return Oracles.isBuiltIn(options.oracle)
            && BYTES_PER_COMMODITY * commodities <= Runtime.getRuntime().maxMemory()
        ? PathShifting.PROVIDER
        : AlternatingLinearization.PROVIDER;
  }

  private static boolean hasLimits(ArcCosts costs) {
    return IntStream.range(0, costs.arcCount())
        .anyMatch(arc -> costs.flowLimit(arc) < Double.POSITIVE_INFINITY);
  }
}
