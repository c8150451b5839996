package io.dualflow.solver.internal.method;

import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.method.Settings;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A built-in method's registration.
 *
 * @param factory makes the method for a flow problem
 * @param givesPaths whether it offers all its flows together with their paths
 */
public record FlowMethodProvider(
    String name,
    String description,
    List<Parameter> parameters,
    double usualGap,
    BiFunction<FlowRun, Settings, Method> factory,
    boolean givesPaths)
    implements MethodProvider {
  public FlowMethodProvider(
      String name,
      String description,
      List<Parameter> parameters,
      double usualGap,
      BiFunction<FlowRun, Settings, Method> factory) {
    this(name, description, parameters, usualGap, factory, false);
  }

  public FlowMethodProvider givingPaths() {
    return new FlowMethodProvider(name, description, parameters, usualGap, factory, true);
  }

  public static boolean givesPaths(MethodProvider method) {
    return method instanceof FlowMethodProvider own && own.givesPaths;
  }

  @Override
  public Method create(FlowRun run, Settings settings) {
    return factory.apply(run, settings);
  }
}
