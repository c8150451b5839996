package io.dualflow.solver;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.graph.Reachability;
import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.Result.Outcome;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.method.Run;
import io.dualflow.solver.method.Settings;
import io.dualflow.solver.problem.FlowProblem;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Solves problems. It keeps no state, so several threads may call it at once. */
public final class Solver {
  private Solver() {}

  /**
   * Solves a flow problem. An infeasible one is a result, not an exception.
   *
   * @throws InputException if an option's value cannot be used
   * @throws IllegalArgumentException if an option names nothing known
   */
  public static FlowResult solve(FlowProblem problem, SolveOptions options) {
    long start = System.nanoTime();
    MethodProvider provider = Methods.named(options.method);
    Settings settings = new Settings(provider.parameters(), options.parameters);
    Optional<Reachability.Stranded> stranded =
        Reachability.findStranded(problem.graph(), problem.demand());
    if (stranded.isPresent()) {
      return withoutPath(problem, provider.name(), stranded.get(), secondsSince(start));
    }
    try (Oracle oracle =
        Oracles.create(options.oracle, problem.graph(), problem.demand(), options.threads)) {
      oracle.timeStages(options.stages);
      FlowRun run = new FlowRun(problem, oracle, new PhaseClock(options.allocatedBytes));
      RelativeGap relativeGap =
          options.stopsAtRelativeGap ? new RelativeGap(run, options.gap) : null;
      Loop loop =
          new Loop(
              run, options, relativeGap != null ? relativeGap : () -> run.gap() <= options.gap);
      Method method = provider.create(run, settings);
      Outcome outcome = loop.drive(provider.name(), method, secondsSince(start));
      double measured = relativeGap != null ? relativeGap.value() : Double.NaN;
      return new FlowResult(
          outcome, oracle.name(), problem, run.bestFlows(), run.bestPrices(), measured);
    }
  }

  private static FlowResult withoutPath(
      FlowProblem problem, String method, Reachability.Stranded pair, double seconds) {
    String reason =
        "no path leads from node "
            + problem.nodeId(pair.source())
            + " to node "
            + problem.nodeId(pair.destination())
            + ", and there is demand between them";
    if (IntStream.range(0, problem.graph().nodeCount())
        .anyMatch(node -> !problem.graph().isCrossable(node))) {
      reason += " (paths may not pass through zones)";
    }
    Progress none = new Progress(new Run(new PhaseClock(null)));
    Outcome outcome = new Outcome(Status.INFEASIBLE, reason, method, none, seconds, Map.of());
    return new FlowResult(outcome, "none", problem, new double[0], new double[0], Double.NaN);
  }

  private static double secondsSince(long start) {
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
