package io.dualflow.solver;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.oracle.internal.plugin.BuiltInOracles;
import io.dualflow.oracle.internal.search.Reachability;
import io.dualflow.oracle.internal.search.SearchOracle;
import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.Result.Outcome;
import io.dualflow.solver.cost.LinearCosts;
import io.dualflow.solver.dual.DualProblem;
import io.dualflow.solver.internal.classes.Assignment;
import io.dualflow.solver.internal.classes.ClassLayout;
import io.dualflow.solver.internal.context.PathKeeper;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.dual.DualRun;
import io.dualflow.solver.internal.dual.Rescaling;
import io.dualflow.solver.internal.method.FlowMethodProvider;
import io.dualflow.solver.internal.method.GeneralProvider;
import io.dualflow.solver.internal.method.volume.Volume;
import io.dualflow.solver.internal.steiner.SteinerSearch;
import io.dualflow.solver.internal.steiner.state.SteinerRun;
import io.dualflow.solver.internal.steiner.state.SteinerSettings;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.method.Settings;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Problem;
import io.dualflow.solver.problem.SteinerProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solves problems. It keeps no state, so several threads may call it at once. */
public final class Solver {
  private Solver() {}

  /**
   * Solves a flow problem. An infeasible one is a result, not an exception.
   *
   * @throws InputException if an option's value cannot be used, if every routing's cost overflows,
   *     or if the bounds cross or are NaN
   * @throws IllegalArgumentException if an option names nothing known
   */
  public static FlowResult solve(FlowProblem problem, SolveOptions options) {
    Deadline deadline = new Deadline(options);
    MethodProvider provider =
        isAuto(options) ? Automatic.choose(problem, options) : Methods.named(options.method);
    requireAble(provider, problem, options);
    Settings settings = new Settings(provider.parameters(), options.parameters);
    try {
      Optional<Reachability.Stranded> stranded =
          Reachability.findStranded(problem.graph(), problem.demand(), deadline.signal);
      return stranded.isEmpty()
          ? solve(problem, options, provider, settings, deadline)
          : withoutFlows(
              problem,
              options,
              deadline.withoutBounds(
                  Status.INFEASIBLE, explain(problem, stranded.get()), provider.name()));
    } catch (StopSignal.Stopped stopped) {
      return withoutFlows(
          problem,
          options,
          deadline.withoutBounds(Status.LIMIT, deadline.reason(), provider.name()));
    }
  }

  private static void requireAble(
      MethodProvider method, FlowProblem problem, SolveOptions options) {
    if (problem.classes().size() > 1 && !Methods.isBuiltIn(method.name())) {
      throw new InputException(
          "the method " + method.name() + " cannot do vehicle classes; the built-in ones can");
    }
    if (options.paths && !FlowMethodProvider.givesPaths(method)) {
      throw new InputException(
          "the method "
              + method.name()
              + " keeps no paths; ask for them with auto or one of "
              + Methods.all().stream()
                  .filter(FlowMethodProvider::givesPaths)
                  .map(MethodProvider::name)
                  .collect(Collectors.joining(", ")));
    }
  }

  private static FlowResult solve(
      FlowProblem problem,
      SolveOptions options,
      MethodProvider provider,
      Settings settings,
      Deadline deadline) {
    boolean byPaths = FlowMethodProvider.givesPaths(provider);
    ClassLayout layout =
        options.paths || problem.classes().size() > 1 ? new ClassLayout(problem, byPaths) : null;
    try (Oracle oracle =
        layout == null
            ? createOracle(options.oracle, problem, problem.demand(), options, deadline.context)
            : layout.createOracle(
                options.oracle,
                (name, demand) -> createOracle(name, problem, demand, options, deadline.context))) {
      oracle.timeStages(options.stages);
      FlowRun run =
          new FlowRun(layout == null ? problem : layout.flattened(), oracle, deadline.newClock());
      if (layout != null && byPaths) {
        PathKeeper.of(run).want();
      }
      RelativeGap relativeGap =
          options.stopsAtRelativeGap ? new RelativeGap(run, options.gap) : null;
      Loop loop =
          new Loop(
              run,
              options,
              deadline,
              relativeGap != null ? relativeGap : () -> run.gap() <= options.gap);
      OverflowCheck.require(run, oracle, deadline);
      Method method = createMethod(run, oracle, problem, options, provider, settings);
      Outcome outcome = loop.drive(provider.name(), method);
      double measured = relativeGap != null ? relativeGap.finalValue() : Double.NaN;
      return new FlowResult(
          outcome,
          oracle.name(),
          problem,
          run.bestFlows(),
          run.bestPrices(),
          measured,
          layout == null
              ? null
              : new Assignment(layout, run.bestFlows(), PathKeeper.of(run).best(run)),
          options.paths);
    }
  }

  private static Method createMethod(
      FlowRun run,
      Oracle oracle,
      FlowProblem problem,
      SolveOptions options,
      MethodProvider provider,
      Settings settings) {
    if (problem.costs() instanceof LinearCosts) {
      // No method would finish where shift stalls, so auto has nothing to hand over to.
      Method method = provider.create(run, settings);
      return FlowMethodProvider.givesPaths(provider) ? method : new Anchoring(run, oracle, method);
    }
    return isAuto(options)
        ? new Relay(run, Automatic.lineUp(problem, options), settings)
        : provider.create(run, settings);
  }

  /**
   * Minimizes a user's oracle plus a simple term, with any method that is not for flow problems
   * only. The options for the oracle, threads, paths and the relative gap do not apply.
   */
  public static DualResult solve(DualProblem problem, SolveOptions options) {
    Deadline deadline = new Deadline(options);
    GeneralProvider provider = general(isAuto(options) ? "al" : options.method);
    DualRun run = new DualRun(problem, deadline.newClock());
    Settings settings = new Settings(provider.parameters(), options.parameters);
    Method method = new Rescaling(run, scaled -> provider.factory().apply(scaled, settings));
    Loop loop = new Loop(run, options, deadline, () -> run.gap() <= options.gap);
    return new DualResult(loop.drive(provider.name(), method), run);
  }

  /** Finds a Steiner tree, and by default goes on until the bounds prove it optimal. */
  public static SteinerResult solve(SteinerProblem problem, SolveOptions options) {
    Deadline deadline = new Deadline(options);
    boolean automatic = isAuto(options);
    GeneralProvider provider = automatic ? Volume.VA : general(options.method);
    if (options.paths) {
      throw new InputException("paths are a flow problem's; a Steiner problem gives a tree");
    }
    if (options.stopsAtRelativeGap) {
      throw new InputException("the relative gap is traffic's; a Steiner problem has none");
    }
    List<Parameter> known =
        Stream.concat(provider.parameters().stream(), SteinerSettings.PARAMETERS.stream()).toList();
    SteinerSettings additions =
        SteinerSettings.of(new Settings(known, options.parameters), automatic);
    Settings settings =
        new Settings(
            known, automatic ? additions.withDefaults(options.parameters) : options.parameters);
    SteinerRun run =
        new SteinerRun(problem, deadline.newClock(), options.gapGiven ? options.gap : 0);
    try (WorkerPool pool = new WorkerPool(options.threads)) {
      Method method =
          new SteinerSearch(
              problem,
              run,
              additions,
              dual -> provider.factory().apply(dual, settings),
              pool,
              deadline::hasPassed);
      Outcome outcome =
          new Loop(run, options, deadline, run::isProved).drive(provider.name(), method);
      return new SteinerResult(outcome, run.bestTree());
    }
  }

  /** Solves a problem of whichever kind a file gave. */
  public static Result solve(Problem problem, SolveOptions options) {
    return problem instanceof SteinerProblem steiner
        ? solve(steiner, options)
        : solve((FlowProblem) problem, options);
  }

  private static boolean isAuto(SolveOptions options) {
    return options.method.equalsIgnoreCase("auto");
  }

  private static GeneralProvider general(String name) {
    if (Methods.named(name) instanceof GeneralProvider provider) {
      return provider;
    }
    throw new InputException("the method " + name + " solves flow problems only");
  }

  private static Oracle createOracle(
      String name, FlowProblem problem, Demand demand, SolveOptions options, SolveContext context) {
    Oracle oracle =
        Oracles.isBuiltIn(name)
            ? BuiltInOracles.create(
                name, problem.graph(), demand, options.threads, context.stop(), context.vectors())
            : Oracles.create(name, problem.graph(), demand, options.threads);
    if (oracle instanceof SearchOracle searches && problem.costs() instanceof LinearCosts) {
      searches.expectFloor();
    }
    return oracle;
  }

  private static String explain(FlowProblem problem, Reachability.Stranded pair) {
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
    return reason;
  }

  private static FlowResult withoutFlows(
      FlowProblem problem, SolveOptions options, Outcome outcome) {
    // Where some demand has no path, any prices prove it, and hard capacities promise a proof.
    boolean proved =
        outcome.status() == Status.INFEASIBLE && problem.costs() instanceof LinearCosts;
    double[] prices = new double[proved ? problem.costs().arcCount() : 0];
    Arrays.setAll(prices, problem.costs()::minimumPrice);
    return new FlowResult(
        outcome, "none", problem, new double[0], prices, Double.NaN, null, options.paths);
  }
}
