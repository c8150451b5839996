package io.dualflow.solver.method;

import java.util.List;
import java.util.function.BiFunction;

/**
 * Internal: a built-in method's registration.
 *
 * @param factory makes the method for a flow problem
 */
public record Provider(
    String name,
    String description,
    List<Parameter> parameters,
    double usualGap,
    BiFunction<FlowRun, Settings, Method> factory)
    implements MethodProvider {
  @Override
  public Method create(FlowRun run, Settings settings) {
    return factory.apply(run, settings);
  }
}
