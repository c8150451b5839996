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
 */
public record FlowMethodProvider(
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
