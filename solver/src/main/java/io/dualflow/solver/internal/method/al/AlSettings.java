package io.dualflow.solver.internal.method.al;

import io.dualflow.oracle.internal.machine.VectorPolicy;
import io.dualflow.solver.internal.method.bundle.CutBundle;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.method.Settings;
import java.util.List;

/**
 * The parameters of AL. The defaults are those of the paper's section 7.
 *
 * @param stepSize the first one, or NaN to fit it to the problem
 * @param descentFraction kappa, in the descent test (2.4)
 * @param loopFraction the threshold of the subproblem accuracy test (4.1)
 */
public record AlSettings(
    double stepSize,
    double descentFraction,
    double loopFraction,
    int mostLoops,
    int mostCuts,
    int idleLimit,
    boolean vector) {
  private static final Parameter STEP =
      new Parameter("step", "auto", "the first step size t; auto is 1 if that suits the units");
  private static final Parameter DESCENT =
      new Parameter(
          "descent", "0.1", "the fraction of the predicted descent that moves the centre");
  private static final Parameter LOOP_FRACTION =
      new Parameter(
          "loop-fraction", "0.2", "repeat the subproblems until the model keeps this fraction");
  private static final Parameter LOOPS =
      new Parameter("loops", "30", "the most such repeats in an iteration");
  private static final Parameter CUTS = new Parameter("cuts", "500", "the most cuts in the bundle");
  private static final Parameter IDLE =
      new Parameter("idle", "20", "drop a cut after this many iterations without weight");
  private static final Parameter KERNELS =
      new Parameter("kernels", "vector", "the QP's and sigma-step's code: vector or scalar");

  public static final List<Parameter> PARAMETERS =
      List.of(STEP, DESCENT, LOOP_FRACTION, LOOPS, CUTS, IDLE, KERNELS);

  public static AlSettings of(Settings settings) {
    return new AlSettings(
        settings.text(STEP).equals("auto") ? Double.NaN : settings.number(STEP, 1e-100, 1e100),
        settings.number(DESCENT, 0, 1),
        settings.number(LOOP_FRACTION, 0, 1),
        settings.integer(LOOPS, 0, 10_000),
        settings.integer(CUTS, 2, 5_000),
        settings.integer(IDLE, 0, 1_000_000),
        settings.choice(KERNELS, "vector", "scalar").equals("vector"));
  }

  /** The bundle's size, for cuts that hold {@code length} numbers each. */
  public int capacity(int length) {
    return CutBundle.capacity(length, mostCuts, idleLimit);
  }

  public Dense dense(VectorPolicy vectors) {
    return vector ? Dense.fastest(vectors) : Dense.SCALAR;
  }
}
