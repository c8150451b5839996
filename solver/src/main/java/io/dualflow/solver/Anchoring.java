package io.dualflow.solver;

import io.dualflow.oracle.Oracle;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.cost.KleinrockCosts;
import io.dualflow.solver.internal.method.fw.FrankWolfe;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.Settings;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Gives upper bounds to a method whose flows meet hard capacities only in the limit. Beside its
 * first iterations, Frank-Wolfe on Kleinrock's delay looks for an <em>anchor</em>: flows that leave
 * room on every arc. The run mixes just enough of it into overloaded flows to make them fit. The
 * search's oracle calls are counted, but its prices bound nothing.
 */
final class Anchoring implements Method {
  /** There is no anchor where some arc must be full, so the search has to end. */
  private static final int MOST_STEPS = 2_000;

  /** The first flows that fit leave little room, and these further steps widen it. */
  private static final int WIDENING_STEPS = 20;

  private final FlowRun run;
  private final Method method;
  private final FlowRun roomy;
  private final Method search;
  private int stepsLeft = MOST_STEPS;
  private long steps;

  Anchoring(FlowRun run, Oracle oracle, Method method) {
    this.run = run;
    this.method = method;
    ArcCosts costs = run.problem().costs();
    double[] limits = IntStream.range(0, costs.arcCount()).mapToDouble(costs::flowLimit).toArray();
    roomy = new FlowRun(run.problem().withCosts(new KleinrockCosts(limits)), oracle, run.clock());
    search =
        FrankWolfe.PROVIDER.create(roomy, new Settings(FrankWolfe.PROVIDER.parameters(), Map.of()));
  }

  @Override
  public void start() {
    method.start();
  }

  @Override
  public void iterate() {
    if (stepsLeft > 0 && roomy.infeasibility() == null) {
      stepsLeft--;
      if (steps++ == 0) {
        search.start();
      } else {
        search.iterate();
      }
      if (roomy.upper() < Double.POSITIVE_INFINITY) {
        stepsLeft = Math.min(stepsLeft, WIDENING_STEPS);
        run.anchorAt(roomy.bestFlows());
      }
    }
    method.iterate();
  }

  @Override
  public boolean hasConverged() {
    return method.hasConverged();
  }

  @Override
  public Map<String, Long> counts() {
    Map<String, Long> counts = new HashMap<>(method.counts());
    counts.put("anchorCalls", steps);
    return counts;
  }
}
