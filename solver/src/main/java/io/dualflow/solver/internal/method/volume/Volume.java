package io.dualflow.solver.internal.method.volume;

import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.method.Decomposition;
import io.dualflow.solver.internal.method.FirstStep;
import io.dualflow.solver.internal.method.GeneralProvider;
import io.dualflow.solver.internal.method.Linearization;
import io.dualflow.solver.internal.method.WholeCuts;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.internal.tuning.ParameterReader;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.method.Settings;
import java.util.List;

/**
 * The iteration that VA, RVA and BVA share: step from the centre against the average subgradient,
 * and mix the new answer into the averages. On a box, the step is projected, and the products leave
 * out the coordinates that are held on a bound. An iteration allocates nothing.
 */
public final class Volume implements Method {

  public static final GeneralProvider VA =
      new GeneralProvider(
          "va",
          "volume algorithm (Barahona, Anbil)",
          parameters(false),
          1e-2,
          (problem, settings) ->
              new Volume(
                  problem,
                  settings,
                  new Variant.Original(WeightSettings.read(new ParameterReader(settings)))));

  public static final GeneralProvider RVA =
      new GeneralProvider(
          "rva",
          "revised volume algorithm (Bahiense, Maculan, Sagastizábal)",
          parameters(true),
          1e-2,
          (problem, settings) ->
              new Volume(
                  problem,
                  settings,
                  new Variant.Revised(
                      readSerious(new ParameterReader(settings)), problem.dimension())));

  public static final GeneralProvider BVA =
      new GeneralProvider(
          "bva",
          "the volume algorithm as a bundle method with two cuts",
          parameters(true),
          1e-2,
          (problem, settings) ->
              new Volume(
                  problem,
                  settings,
                  new Variant.Bundled(readSerious(new ParameterReader(settings)))));

  /** Below this dimension the products take too little time to be worth vector code. */
  private static final int LONG_VECTOR = 20_000;

  private final Dense dense;
  private final Decomposition problem;
  private final Variant variant;
  private final VolumeStep stepRule;
  private final Variant.Step step = new Variant.Step();
  private final double tolerance;
  private final double startLoad;
  private final WholeCuts cuts;
  private final Linearization latest;
  private final Linearization average;
  private final double[] direction;
  private double[] centre;
  private double[] trial;
  private double centreValue;

  private Volume(Decomposition problem, Settings settings, Variant variant) {
    this.problem = problem;
    this.variant = variant;
    dense =
        problem.dimension() < LONG_VECTOR
            ? Dense.SCALAR
            : Dense.fastest(SolveContext.of(problem.run()).vectors());
    VolumeSettings tuning =
        VolumeSettings.read(new ParameterReader(settings), variant.weighsExactly());
    stepRule = new VolumeStep(tuning, problem.hasTerm());
    tolerance = tuning.tolerance();
    startLoad = tuning.startLoad();
    cuts = new WholeCuts(problem);
    latest = cuts.newCut();
    average = cuts.newCut();
    centre = new double[problem.dimension()];
    trial = new double[centre.length];
    direction = problem.hasTerm() ? new double[centre.length] : average.slope;
  }

  private static List<Parameter> parameters(boolean exactWeights) {
    ParameterReader reader = ParameterReader.ofDefaults();
    VolumeSettings.read(reader, exactWeights);
    if (exactWeights) {
      readSerious(reader);
    } else {
      WeightSettings.read(reader);
    }
    return reader.declared();
  }

  private static double readSerious(ParameterReader reader) {
    return reader.strictlyBetween(
        "serious", "0.001", 0, 1, "m1: the fraction of the predicted gain that moves the centre");
  }

  @Override
  public void start() {
    problem.start(centre, startLoad);
    centreValue = cuts.evaluate(centre, latest);
    double slopeNorm = FirstStep.norm(latest.slope);
    stepRule.start(
        centreValue, slopeNorm * FirstStep.length(FirstStep.norm(centre), centreValue, slopeNorm));
    average.copyFrom(latest);
    finishIteration(1, centre);
  }

  @Override
  public void iterate() {
    moveFromCentre();
    step.gain = centreValue - cuts.evaluate(trial, latest);
    measureProducts();
    boolean serious = variant.isSerious(step);
    double alpha = variant.weigh(step, serious);
    stepRule.update(serious, step.vw > 0);
    average.blend(alpha, latest);
    double[] evaluated = trial;
    if (serious) {
      problem.run().countDescentStep();
      centreValue = problem.objective();
      trial = centre;
      centre = evaluated;
    }
    finishIteration(alpha, evaluated);
  }

  /** Steps (12) and (16). */
  private void moveFromCentre() {
    // Without a direction the point stays, and the step size only weighs the errors in (29).
    double idleSize = step.stepSize > 0 ? step.stepSize : 1;
    double stepSize =
        step.ww > 0 ? stepRule.gain(centreValue, problem.bestBound()) / step.ww : idleSize;
    if (problem.hasTerm() && variant.weighsExactly()) {
      // Exact weights drive w towards 0, and (16) towards infinity; see the end of section 6.2.
      stepSize = Math.min(stepSize, stepRule.allowedAfter(step.stepSize));
    }
    step.stepSize = stepSize;
    double[] from = centre;
    double[] to = trial;
    for (int j = 0; j < to.length; j++) {
      to[j] = from[j] - stepSize * direction[j];
    }
    for (int j = 0; problem.hasTerm() && j < to.length; j++) {
      to[j] = problem.clip(j, to[j]);
    }
  }

  private void measureProducts() {
    double[] v = latest.slope;
    step.vw = dot(v, direction);
    if (!problem.hasTerm()) {
      step.vv = dot(v, v);
      step.vAlongStep = step.stepSize * step.vw;
      step.wAlongStep = step.stepSize * step.ww;
      return;
    }
    step.vv = 0;
    step.vAlongStep = 0;
    step.wAlongStep = 0;
    for (int j = 0; j < v.length; j++) {
      boolean held =
          direction[j] == 0
              && (average.slope[j] != 0 || problem.lowerBound(j) == problem.upperBound(j));
      step.vv += held ? 0 : v[j] * v[j];
      step.vAlongStep += v[j] * (centre[j] - trial[j]);
      step.wAlongStep += average.slope[j] * (centre[j] - trial[j]);
    }
  }

  private void finishIteration(double alpha, double[] evaluated) {
    variant.follow(alpha, centre, evaluated, average.slope);
    if (problem.hasTerm()) {
      cuts.reduce(average.slope, centre, direction);
    }
    step.ww = dot(direction, direction);
    cuts.offer(average);
  }

  private double dot(double[] x, double[] y) {
    return dense.dot(x, y, 0, x.length);
  }

  /** Test (46) for RVA and BVA. For VA it is PDF: the averaged primal is as cheap as the bound. */
  @Override
  public boolean hasConverged() {
    double error = variant.error();
    double distance = Double.isNaN(error) ? Math.abs(average.constant - centreValue) : error;
    return distance <= tolerance * Math.abs(centreValue) && step.ww <= tolerance * tolerance;
  }
}
