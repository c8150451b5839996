package io.dualflow.solver.internal.steiner.state;

import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.method.Settings;
import java.util.List;

/** Which additions to the paper's method are on. */
public record SteinerSettings(
    boolean degree,
    boolean bottleneck,
    boolean fixing,
    boolean ascent,
    boolean localSearch,
    boolean branch,
    boolean vector) {
  private static final Parameter REDUCTIONS =
      new Parameter("reductions", "on", "off turns off the next three");
  private static final Parameter DEGREE = new Parameter("degree", "on", "the degree tests");
  private static final Parameter BOTTLENECK =
      new Parameter("bottleneck", "on", "the bottleneck distance test");
  private static final Parameter FIXING = new Parameter("fixing", "on", "reduced-cost fixing");
  private static final Parameter ASCENT =
      new Parameter("dual-ascent", "on", "start from Wong's dual ascent");
  private static final Parameter SEARCH =
      new Parameter("local-search", "on", "improve the heuristics' trees");
  private static final Parameter BRANCH =
      new Parameter(
          "branch", "auto", "branch when the bound stalls; auto is on for the method auto only");
  private static final Parameter KERNELS =
      new Parameter("kernels", "vector", "the oracle's code: vector or scalar");

  public static final List<Parameter> PARAMETERS =
      List.of(REDUCTIONS, DEGREE, BOTTLENECK, FIXING, ASCENT, SEARCH, BRANCH, KERNELS);

  public static SteinerSettings of(Settings settings, boolean automatic) {
    boolean reductions = settings.isOn(REDUCTIONS);
    return new SteinerSettings(
        settings.isOn(DEGREE) && reductions,
        settings.isOn(BOTTLENECK) && reductions,
        settings.isOn(FIXING) && reductions,
        settings.isOn(ASCENT),
        settings.isOn(SEARCH),
        settings.text(BRANCH).equalsIgnoreCase("auto") ? automatic : settings.isOn(BRANCH),
        settings.choice(KERNELS, "vector", "scalar").equals("vector"));
  }
}
