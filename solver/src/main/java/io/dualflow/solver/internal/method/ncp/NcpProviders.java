package io.dualflow.solver.internal.method.ncp;

import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.method.FlowMethodProvider;
import io.dualflow.solver.internal.tuning.ParameterReader;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.method.Parameter;
import java.util.List;

/** Registers the paper's three methods. */
public final class NcpProviders {
  private static final List<Parameter> BUNDLE_PARAMETERS = StandardBundle.parameters();

  public static final MethodProvider NCP =
      new FlowMethodProvider(
              "ncp",
              "Newton-cutting-plane method (Lemaréchal, Ouorou, Petrou)",
              NcpSettings.parameters(),
              1e-5,
              (run, settings) ->
                  new NewtonCuttingPlane(run, NcpSettings.read(new ParameterReader(settings))))
          .givingPaths();

  public static final MethodProvider BFULL =
      new FlowMethodProvider(
              "bfull",
              "standard bundle method with cuts for each commodity and each arc",
              BUNDLE_PARAMETERS,
              1e-5,
              (run, settings) ->
                  new StandardBundle(run, settings, new ArcCuts(run.problem().costs())))
          .givingPaths();

  public static final MethodProvider BHALF =
      new FlowMethodProvider(
              "bhalf",
              "standard bundle method with cuts for each commodity, and compound ones for the arcs",
              BUNDLE_PARAMETERS,
              1e-2,
              (run, settings) ->
                  new StandardBundle(
                      run, settings, new CompoundCuts(run.problem().costs(), SolveContext.of(run))))
          .givingPaths();

  private NcpProviders() {}
}
