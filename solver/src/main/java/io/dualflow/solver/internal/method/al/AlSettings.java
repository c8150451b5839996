package io.dualflow.solver.internal.method.al;

import io.dualflow.oracle.internal.machine.VectorPolicy;
import io.dualflow.solver.internal.method.FlowDecomposition;
import io.dualflow.solver.internal.method.bundle.CutBundle;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.internal.tuning.ParameterReader;
import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.method.Settings;
import java.util.List;

/**
 * The parameters of AL. The defaults are those of the paper's section 7.
 *
 * @param stepSize the first one, or NaN to fit it to the problem
 * @param descentFraction kappa, in the descent test (2.4)
 * @param loopFraction the threshold of the subproblem accuracy test (4.1)
 * @param newtonTolerance kappa_N, in the sigma-step's test (4.3)
 */
public record AlSettings(
    double stepSize,
    double descentFraction,
    double loopFraction,
    double newtonTolerance,
    int mostLoops,
    int mostCuts,
    int idleLimit,
    boolean vector,
    double startLoad,
    StepSizeSettings stepRule) {

  public static final List<Parameter> PARAMETERS = parameters();

  public static AlSettings of(Settings settings) {
    return read(new ParameterReader(settings));
  }

  private static List<Parameter> parameters() {
    ParameterReader reader = ParameterReader.ofDefaults();
    read(reader);
    return reader.declared();
  }

  private static AlSettings read(ParameterReader reader) {
    return new AlSettings(
        reader.autoOrBetween(
            "step", 1e-100, 1e100, "the first step size t; auto is 1 if that suits the units"),
        reader.strictlyBetween(
            "descent", "0.1", 0, 1, "the fraction of the predicted descent that moves the centre"),
        reader.strictlyBetween(
            "loop-fraction",
            "0.2",
            0,
            1,
            "repeat the subproblems until the model keeps this fraction"),
        reader.strictlyBetween(
            "newton-tolerance",
            "1e-3",
            0,
            1,
            "on flows, the sigma-step's error as a fraction of its descent"),
        reader.integer("loops", "30", 0, 10_000, "the most such repeats in an iteration"),
        reader.integer("cuts", "500", 2, 5_000, "the most cuts in the bundle"),
        reader.integer(
            "idle", "20", 0, 1_000_000, "drop a cut after this many iterations without weight"),
        reader
            .choice(
                "kernels", "the QP's and sigma-step's code: vector or scalar", "vector", "scalar")
            .equals("vector"),
        FlowDecomposition.readStartLoad(reader),
        StepSizeSettings.read(reader));
  }

  /** The bundle's size, for cuts that hold {@code length} numbers each. */
  public int capacity(int length) {
    return CutBundle.capacity(length, mostCuts, idleLimit);
  }

  public Dense dense(VectorPolicy vectors) {
    return vector ? Dense.fastest(vectors) : Dense.SCALAR;
  }
}
