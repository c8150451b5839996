package io.dualflow.solver.internal.method;

import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.method.Settings;
import java.util.List;
import java.util.function.BiFunction;

/**
 * The registration of a method that needs only a {@link Decomposition}, and so solves users'
 * problems as well as flow problems.
 */
public record GeneralProvider(
    String name,
    String description,
    List<Parameter> parameters,
    double usualGap,
    BiFunction<Decomposition, Settings, Method> factory)
    implements MethodProvider {
  @Override
  public Method create(FlowRun run, Settings settings) {
    return factory.apply(new FlowDecomposition(run), settings);
  }
}
