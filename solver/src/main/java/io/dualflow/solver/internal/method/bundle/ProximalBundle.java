package io.dualflow.solver.internal.method.bundle;

import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.method.Decomposition;
import io.dualflow.solver.internal.method.GeneralProvider;
import io.dualflow.solver.internal.method.Linearization;
import io.dualflow.solver.internal.method.WholeCuts;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.internal.qp.KiwielQp;
import io.dualflow.solver.internal.qp.ProximalQp;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.method.Settings;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The plain proximal bundle method: cuts of the whole objective, and the box as the QP's bounds. It
 * knows nothing of sigma's shape, so it suits problems whose simple term is a box.
 */
public final class ProximalBundle implements Method {
  private static final Parameter STEP =
      new Parameter(
          "step", "auto", "the first step size t; auto is the point's norm over the subgradient's");
  private static final Parameter DESCENT =
      new Parameter(
          "descent", "0.1", "the fraction of the predicted descent that moves the centre");
  private static final Parameter CUTS = new Parameter("cuts", "500", "the most cuts in the bundle");
  private static final int IDLE_LIMIT = 20;

  public static final GeneralProvider PROVIDER =
      new GeneralProvider(
          "bundle",
          "proximal bundle method on the whole objective",
          List.of(STEP, DESCENT, CUTS),
          1e-2,
          ProximalBundle::create);

  private final Decomposition problem;
  private final PhaseClock clock;
  private final double descentFraction;
  private final ProximalQp qp;
  private final CutBundle bundle;
  private final Proximity proximity;
  private final WholeCuts cuts;
  private final Linearization cut;
  private final Linearization aggregate;
  private final double[] centre;
  private final double[] trial;
  private final double[] step;
  private final double[] lower;
  private final double[] upper;
  private double centreValue;

  /** Takes its QP from the caller, who may want to record its inputs. */
  public ProximalBundle(
      Decomposition problem, Settings settings, IntFunction<ProximalQp> qpOfCapacity) {
    this.problem = problem;
    clock = problem.run().clock();
    descentFraction = settings.number(DESCENT, 0, 1);
    proximity = new Proximity(settings.positiveOrAuto(STEP, Double.NaN));
    cuts = new WholeCuts(problem);
    cut = cuts.newCut();
    aggregate = cuts.newCut();
    int dimension = problem.dimension();
    int capacity =
        CutBundle.capacity(
            dimension + cut.primal.length, settings.integer(CUTS, 2, 5_000), IDLE_LIMIT);
    qp = qpOfCapacity.apply(capacity);
    bundle =
        new CutBundle(
            qp,
            Dense.fastest(SolveContext.of(problem.run()).vectors()),
            cuts.newCut(),
            capacity,
            IDLE_LIMIT,
            problem.isExact());
    centre = new double[dimension];
    trial = new double[dimension];
    step = new double[dimension];
    lower = new double[dimension];
    upper = new double[dimension];
  }

  private static Method create(Decomposition problem, Settings settings) {
    SolveContext context = SolveContext.of(problem.run());
    Dense dense = Dense.fastest(context.vectors());
    return new ProximalBundle(
        problem,
        settings,
        capacity -> new KiwielQp(problem.dimension(), capacity, dense, context.stop()));
  }

  @Override
  public void start() {
    problem.start(trial);
    cuts.evaluate(trial, cut);
    cuts.offer(cut);
    proximity.startFrom(trial, problem.objective(), cut.slope);
    moveCentre();
    bundle.add(cut, centre, centreValue);
  }

  @Override
  public void iterate() {
    double predicted;
    do {
      predicted = solveModel();
      cuts.offer(aggregate);
    } while (isNoise(predicted) && problem.run().absoluteGap() > 0 && proximity.attenuateNoise());
    double gain = centreValue - cuts.evaluate(trial, cut);
    boolean descended = gain >= descentFraction * Math.max(0, predicted);
    clock.resume(Phase.QP);
    if (descended) {
      problem.run().countDescentStep();
      moveCentre();
    }
    bundle.add(cut, centre, centreValue);
    clock.leave();
    proximity.update(descended, gain, predicted, problem.run().absoluteGap());
  }

  /** Finds the trial point, and returns the descent that the model predicts. */
  private double solveModel() {
    clock.enter(Phase.QP);
    qp.setStepSize(proximity.stepSize());
    qp.solve();
    qp.step(step);
    qp.aggregate(aggregate.slope);
    bundle.completeAggregate(aggregate);
    clock.leave();
    for (int j = 0; j < trial.length; j++) {
      trial[j] = problem.clip(j, centre[j] + step[j]);
    }
    return bundle.aggregateError() - Dense.SCALAR.dot(aggregate.slope, step, 0, step.length);
  }

  private boolean isNoise(double predicted) {
    return !problem.isExact()
        && predicted < Dense.SCALAR.dot(step, step, 0, step.length) / (2 * proximity.stepSize());
  }

  private void moveCentre() {
    centreValue = problem.objective();
    boolean bounded = false;
    for (int j = 0; j < centre.length; j++) {
      centre[j] = trial[j];
      lower[j] = problem.lowerBound(j) - centre[j];
      upper[j] = problem.upperBound(j) - centre[j];
      bounded |= Double.isFinite(lower[j]) || Double.isFinite(upper[j]);
    }
    if (bounded) {
      qp.setBounds(lower, upper);
    }
    bundle.moveCentre(centre, centreValue);
  }
}
