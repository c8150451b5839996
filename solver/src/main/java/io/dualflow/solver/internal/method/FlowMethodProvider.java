package io.dualflow.solver.internal.method;

import io.dualflow.solver.cost.LinearCosts;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.method.Settings;
import io.dualflow.solver.problem.InputException;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A built-in method's registration.
 *
 * @param factory makes the method for a flow problem
 * @param givesPaths whether it offers all its flows together with their paths
 * @param linearFactory makes it for linear costs, or is null if it cannot solve those
 */
public record FlowMethodProvider(
    String name,
    String description,
    List<Parameter> parameters,
    double usualGap,
    BiFunction<FlowRun, Settings, Method> factory,
    boolean givesPaths,
    @Nullable BiFunction<FlowRun, Settings, Method> linearFactory)
    implements MethodProvider {
  public FlowMethodProvider(
      String name,
      String description,
      List<Parameter> parameters,
      double usualGap,
      BiFunction<FlowRun, Settings, Method> factory) {
    this(name, description, parameters, usualGap, factory, false, null);
  }

  public FlowMethodProvider givingPaths() {
    return new FlowMethodProvider(
        name, description, parameters, usualGap, factory, true, linearFactory);
  }

  public FlowMethodProvider underLinearCosts(BiFunction<FlowRun, Settings, Method> linear) {
    return new FlowMethodProvider(
        name, description, parameters, usualGap, factory, givesPaths, linear);
  }

  public static boolean givesPaths(MethodProvider method) {
    return method instanceof FlowMethodProvider own && own.givesPaths;
  }

  /** Whether the method takes the cost of that name. A user's method is trusted to. */
  public static boolean solves(MethodProvider method, String cost) {
    return !(cost.equalsIgnoreCase("linear")
        && method instanceof FlowMethodProvider own
        && own.linearFactory == null);
  }

  @Override
  public Method create(FlowRun run, Settings settings) {
    if (!(run.problem().costs() instanceof LinearCosts)) {
      return factory.apply(run, settings);
    }
    if (linearFactory == null) {
      throw new InputException(
          "the method "
              + name
              + " needs costs that curve; for linear ones, use auto, shift, al, ballstep, bundle,"
              + " va, rva or bva");
    }
    return linearFactory.apply(run, settings);
  }
}
