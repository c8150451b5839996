package io.dualflow.solver;

import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.cost.LinearCosts;
import io.dualflow.solver.internal.method.FlowMethodProvider;
import io.dualflow.solver.internal.method.al.AlternatingLinearization;
import io.dualflow.solver.internal.method.fw.FrankWolfe;
import io.dualflow.solver.internal.method.ncp.NcpProviders;
import io.dualflow.solver.internal.method.shift.PathShifting;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.VehicleClass;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What the method {@code auto} stands for on a flow problem. */
final class Automatic {
  /** To such gaps Frank-Wolfe needs few calls, and saves the work for each commodity. */
  private static final double LOOSE_GAP = 1e-2;

  private static final double LOOSE_GAP_IF_DENSE = 1e-3;
  private static final int DENSE_COMMODITIES_PER_ARC = 3;

  /** About the least that a commodity's paths take. */
  private static final long BYTES_PER_COMMODITY = 400;

  /** {@code ncp} may find a new path for every commodity in each call. */
  private static final long BYTES_PER_COMMODITY_WITH_NCP = 2_000;

  private Automatic() {}

  /** The first choice, and then the methods that take over if it stalls. */
  static List<MethodProvider> lineUp(FlowProblem problem, SolveOptions options) {
    List<MethodProvider> methods = new ArrayList<>();
    if (canKeepPaths(problem, options, BYTES_PER_COMMODITY)) {
      methods.add(PathShifting.PROVIDER);
    }
    if (canKeepPaths(problem, options, BYTES_PER_COMMODITY_WITH_NCP)) {
      methods.add(NcpProviders.NCP);
    }
    methods.add(AlternatingLinearization.PROVIDER);
    methods.add(FrankWolfe.PROVIDER);
    MethodProvider first = choose(problem, options);
    for (int place = 0; place < methods.size(); place++) {
      if (methods.get(place).name().equals(first.name())) {
        methods.add(0, methods.remove(place));
      }
    }
    // Not by equals: the first call of a record's takes a twentieth of a small solve.
    if (methods.get(0) != first) {
      methods.add(0, first);
    }
    if (options.paths || problem.classes().size() > 1) {
      // The classes' flows are read either from paths or from extra arcs, whoever found them.
      boolean byPaths = FlowMethodProvider.givesPaths(first);
      methods.removeIf(method -> FlowMethodProvider.givesPaths(method) != byPaths);
    }
    return methods;
  }

  /**
   * The method that starts, and that the parameters are for. Those of {@code shift} make it start,
   * since a method that waits for its turn may never get it.
   */
  static MethodProvider choose(FlowProblem problem, SolveOptions options) {
    MethodProvider usual = usualChoice(problem, options);
    for (String name : options.parameters.keySet()) {
      if (!has(usual, name) && has(PathShifting.PROVIDER, name)) {
        if (!canKeepPaths(problem, options, BYTES_PER_COMMODITY)) {
          throw new InputException(
              name
                  + " is a parameter of shift, which auto does not run "
                  + (Oracles.isBuiltIn(options.oracle)
                      ? "in so small a heap"
                      : "with the oracle " + options.oracle));
        }
        return PathShifting.PROVIDER;
      }
    }
    return usual;
  }

  private static boolean has(MethodProvider method, String name) {
    return method.parameters().stream().anyMatch(parameter -> parameter.name().equals(name));
  }

  private static MethodProvider usualChoice(FlowProblem problem, SolveOptions options) {
    if (options.paths) {
      return PathShifting.PROVIDER;
    }
    long commodities = problem.demand().commodityCount();
    boolean dense = commodities >= (long) DENSE_COMMODITIES_PER_ARC * problem.costs().arcCount();
    if (options.gap >= (dense ? LOOSE_GAP_IF_DENSE : LOOSE_GAP) && !hasLimits(problem.costs())) {
      return FrankWolfe.PROVIDER;
    }
    return canKeepPaths(problem, options, BYTES_PER_COMMODITY)
        ? PathShifting.PROVIDER
        : AlternatingLinearization.PROVIDER;
  }

  private static boolean canKeepPaths(FlowProblem problem, SolveOptions options, long bytesEach) {
    long commodities = 0;
    for (VehicleClass vehicles : problem.classes()) {
      commodities += vehicles.demand().commodityCount();
    }
    // A user's oracle need not give paths.
    return Oracles.isBuiltIn(options.oracle)
        && bytesEach * commodities <= Runtime.getRuntime().maxMemory();
  }

  private static boolean hasLimits(ArcCosts costs) {
    return costs instanceof LinearCosts
        || IntStream.range(0, costs.arcCount())
            .anyMatch(arc -> costs.flowLimit(arc) < Double.POSITIVE_INFINITY);
  }
}
