package io.dualflow.solver.internal.method.al;

import io.dualflow.solver.cost.LinearCosts;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.method.Decomposition;
import io.dualflow.solver.internal.method.FirstStep;
import io.dualflow.solver.internal.method.GeneralProvider;
import io.dualflow.solver.internal.method.Linearization;
import io.dualflow.solver.internal.method.bundle.CutBundle;
import io.dualflow.solver.internal.newton.SigmaStep;
import io.dualflow.solver.internal.qp.KiwielQp;
import io.dualflow.solver.internal.qp.ProximalQp;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.method.Run;
import java.util.Map;

/**
 * Algorithm 2.1 of RR-6420, with the looping of section 4.1 and the approximate sigma-step of
 * section 4.2. An iteration allocates nothing.
 */
public final class AlternatingLinearization implements Method {
  public static final GeneralProvider PROVIDER =
      new GeneralProvider(
          "al",
          "alternating linearization bundle method (Kiwiel)",
          AlSettings.PARAMETERS,
          1e-5,
          (problem, settings) -> create(problem, AlSettings.of(settings)));

  private final Decomposition problem;
  private final AlSettings settings;
  private final Run run;
  private final PhaseClock clock;
  private final ProximalQp qp;
  private final SigmaStep sigmaStep;
  private final CutBundle bundle;
  private final StepSize stepSize;
  private final double[] centre;
  private final double[] trial;
  private final Linearization cut;
  private final Linearization aggregate;
  private final double[] sigmaSlopes;
  private double centreObjective;
  private double centrePi;
  private double predictedDescent;
  private long attenuations;
  private int mostCuts;

  /** Takes its two kernels from the caller, who may want to record their inputs. */
  public AlternatingLinearization(
      Decomposition problem, AlSettings settings, ProximalQp qp, SigmaStep sigmaStep) {
    this.problem = problem;
    this.settings = settings;
    this.qp = qp;
    this.sigmaStep = sigmaStep;
    run = problem.run();
    clock = run.clock();
    int dimension = problem.dimension();
    int capacity = settings.capacity(dimension + problem.primalSize());
    bundle =
        new CutBundle(
            qp,
            settings.dense(SolveContext.of(problem.run()).vectors()),
            problem.newLinearization(),
            capacity,
            settings.idleLimit(),
            problem.isExact());
    stepSize = new StepSize(settings.stepSize(), settings.stepRule());
    centre = new double[dimension];
    trial = new double[dimension];
    cut = problem.newLinearization();
    aggregate = problem.newLinearization();
    sigmaSlopes = new double[dimension];
  }

  private static Method create(Decomposition problem, AlSettings settings) {
    int capacity = settings.capacity(problem.dimension() + problem.primalSize());
    ProximalQp qp =
        new KiwielQp(
            problem.dimension(),
            capacity,
            settings.dense(SolveContext.of(problem.run()).vectors()),
            SolveContext.of(problem.run()).stop());
    SigmaStep sigma = problem.sigmaStep(settings.vector());
    sigma.setTolerance(settings.newtonTolerance());
    return new AlternatingLinearization(problem, settings, qp, sigma);
  }

  @Override
  public void start() {
    problem.start(trial, settings.startLoad());
    problem.sigmaSlopes(trial, sigmaSlopes);
    qp.setLinearTerm(sigmaSlopes);
    double pi = problem.evaluate(trial, cut);
    problem.offerAggregate(cut);
    boolean papersKind =
        run instanceof FlowRun flow && !(flow.problem().costs() instanceof LinearCosts);
    stepSize.start(FirstStep.size(trial, problem.objective(), cut.slope), papersKind);
    moveCentre(pi);
    addCut();
  }

  @Override
  public void iterate() {
    int loops = 0;
    do {
      do {
        solveModelSubproblem();
        solveCostSubproblem();
      } while (attenuatesNoise());
    } while (modelMisledUs() && loops++ < settings.mostLoops());
    bundle.completeAggregate(aggregate);
    clock.leave();
    problem.offerAggregate(aggregate);
    double pi = problem.evaluate(trial, cut);
    boolean descended = isDescentStep(problem.objective());
    if (descended) {
      run.countDescentStep();
      moveCentre(pi);
    }
    addCut();
    stepSize.update(descended, loops > 0, predictedDescent, run.absoluteGap(), run.gap());
  }

  /** Step 2. */
  private void solveModelSubproblem() {
    clock.enter(Phase.QP);
    qp.setStepSize(stepSize.value());
    qp.solve();
    qp.aggregate(aggregate.slope);
  }

  /**
   * Step 3'. The new slopes of sigma go to the QP at once, since test (4.1) needs them there too.
   */
  private void solveCostSubproblem() {
    clock.enter(Phase.SIGMA);
    sigmaStep.solve(stepSize.value(), aggregate.slope, sigmaSlopes, trial);
    clock.resume(Phase.QP);
    qp.setLinearTerm(sigmaSlopes);
    predictedDescent = sigmaStep.predictedDescent() + bundle.aggregateError();
  }

  /** Step 5, in the form of Lemma 2.2 (6). */
  private boolean attenuatesNoise() {
    if (problem.isExact()) {
      return false;
    }
    double squaredNorm = 0;
    for (int j = 0; j < trial.length; j++) {
      squaredNorm += (aggregate.slope[j] + sigmaSlopes[j]) * (aggregate.slope[j] + sigmaSlopes[j]);
    }
    if (predictedDescent >= stepSize.value() * squaredNorm / 2) {
      return false;
    }
    // Step 4: once the model shows no descent within the noise, a longer step only magnifies
    // rounding.
    bundle.completeAggregate(aggregate);
    problem.offerAggregate(aggregate);
    boolean raised = run.absoluteGap() > 0 && stepSize.attenuateNoise();
    attenuations += raised ? 1 : 0;
    return raised;
  }

  /** Step 5': test (4.1), which says that the model itself denies most of the predicted descent. */
  private boolean modelMisledUs() {
    return qp.modelExcess() + sigmaStep.linearizationError()
        > (1 - settings.loopFraction()) * predictedDescent;
  }

  /** Test (2.4). */
  private boolean isDescentStep(double objective) {
    return objective
        <= centreObjective - settings.descentFraction() * Math.max(0, predictedDescent);
  }

  private void moveCentre(double pi) {
    System.arraycopy(trial, 0, centre, 0, centre.length);
    centreObjective = problem.objective();
    centrePi = pi;
    clock.resume(Phase.SIGMA);
    sigmaStep.setCentre(centre);
    clock.resume(Phase.QP);
    bundle.moveCentre(centre, centrePi);
  }

  private void addCut() {
    clock.resume(Phase.QP);
    bundle.add(cut, centre, centrePi);
    mostCuts = Math.max(mostCuts, qp.size());
    clock.leave();
  }

  @Override
  public Map<String, Long> counts() {
    return Map.of(
        "sigmaSolves", clock.calls(Phase.SIGMA),
        "newtonProblems", sigmaStep.newtonProblems(),
        "newtonSteps", sigmaStep.newtonSteps(),
        "mostCuts", (long) mostCuts,
        "noiseAttenuations", attenuations);
  }
}
