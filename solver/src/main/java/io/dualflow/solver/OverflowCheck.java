package io.dualflow.solver;

import io.dualflow.oracle.Oracle;
import io.dualflow.solver.cost.KleinrockCosts;
import io.dualflow.solver.internal.capacity.Overflow;
import io.dualflow.solver.internal.method.fw.FrankWolfe;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.Settings;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Link;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Refuses a problem in which every routing's cost overflows. That is so if the demand does not fit
 * below the flows at which the arcs overflow, which is a question of capacities.
 */
final class OverflowCheck {
  private static final int MOST_ITERATIONS = 10_000;

  private OverflowCheck() {}

  static void require(FlowRun run, Oracle oracle, Deadline deadline) {
    FlowProblem problem = run.problem();
    int arcs = problem.costs().arcCount();
    if (IntStream.range(0, arcs).noneMatch(arc -> Double.isFinite(run.overflowFlow(arc)))) {
      return;
    }
    double[] limits = IntStream.range(0, arcs).mapToDouble(run::overflowFlow).toArray();
    FlowRun fit =
        new FlowRun(problem.withCosts(new KleinrockCosts(limits)), oracle, deadline.newClock());
    Method method =
        FrankWolfe.PROVIDER.create(fit, new Settings(FrankWolfe.PROVIDER.parameters(), Map.of()));
    method.start();
    for (int i = 0; i < MOST_ITERATIONS && isOpen(fit) && !deadline.hasPassed(); i++) {
      method.iterate();
    }
    if (fit.infeasibility() != null) {
      Link link = problem.network().links().get(problem.linkOf(fit.bottleneck()));
      throw new InputException(
          problem.name()
              + ": the cost of every routing overflows (passes "
              + Overflow.LARGEST
              + "), and link "
              + link.from()
              + " -> "
              + link.to()
              + " is among the causes; check its capacity and power, or scale the demand down");
    }
  }

  private static boolean isOpen(FlowRun fit) {
    return fit.infeasibility() == null && fit.upper() == Double.POSITIVE_INFINITY;
  }
}
