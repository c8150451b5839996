package io.dualflow.solver.method.al;

import io.dualflow.solver.method.FlowDecomposition;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.method.Settings;
import java.util.List;

/** Registers AL. */
public final class AlProvider implements MethodProvider {
  @Override
  public String name() {
    return "al";
  }

  @Override
  public String description() {
    return "alternating linearization bundle method (Kiwiel)";
  }

  @Override
  public List<Parameter> parameters() {
    return AlSettings.PARAMETERS;
  }

  @Override
  public Method create(FlowRun run, Settings settings) {
    return AlternatingLinearization.create(new FlowDecomposition(run), AlSettings.of(settings));
  }
}
