package io.dualflow.solver.method.al;

import io.dualflow.solver.method.Decomposition;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.method.Run;
import io.dualflow.solver.newton.SigmaStep;
import io.dualflow.solver.qp.KiwielQp;
import io.dualflow.solver.qp.ProximalQp;
import java.util.Map;

/**
 * Algorithm 2.1 of RR-6420, with the looping of section 4.1 and the approximate sigma-step of
 * section 4.2. An iteration allocates nothing.
 */
public final class AlternatingLinearization implements Method {
  private final Decomposition problem;
  private final AlSettings settings;
  private final Run run;
  private final PhaseClock clock;
  private final ProximalQp qp;
  private final SigmaStep sigmaStep;
  private final Bundle bundle;
  private final StepSize stepSize;
  private final double[] centre;
  private final double[] trial;
  private final double[] subgradient;
  private final double[] aggregate;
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
    bundle =
        new Bundle(
            problem, qp, settings.dense(), settings.capacity(dimension), settings.idleLimit());
    stepSize = new StepSize(settings.stepSize());
    centre = new double[dimension];
    trial = new double[dimension];
    subgradient = new double[dimension];
    aggregate = new double[dimension];
    sigmaSlopes = new double[dimension];
  }

  public static Method create(Decomposition problem, AlSettings settings) {
    ProximalQp qp =
        new KiwielQp(problem.dimension(), settings.capacity(problem.dimension()), settings.dense());
    return new AlternatingLinearization(
        problem, settings, qp, problem.sigmaStep(settings.vector()));
  }

  @Override
  public void start() {
    problem.start(trial, sigmaSlopes);
    qp.setLinearTerm(sigmaSlopes);
    double pi = problem.evaluate(trial, subgradient);
    problem.offerAggregate(subgradient);
    moveCentre(pi);
    addCut(pi);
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
    clock.leave();
    problem.offerAggregate(aggregate);
    double pi = problem.evaluate(trial, subgradient);
    boolean descended = isDescentStep(problem.objective());
    if (descended) {
      run.countDescentStep();
      moveCentre(pi);
    }
    addCut(pi);
    stepSize.update(descended, loops > 0, predictedDescent, run.upper() - run.lower(), run.gap());
  }

  /** Step 2. */
  private void solveModelSubproblem() {
    clock.enter(Phase.QP);
    qp.setStepSize(stepSize.value());
    qp.solve();
    qp.aggregate(aggregate);
  }

  /**
   * Step 3'. The new slopes of sigma go to the QP at once, since test (4.1) needs them there too.
   */
  private void solveCostSubproblem() {
    clock.enter(Phase.SIGMA);
    sigmaStep.solve(stepSize.value(), aggregate, sigmaSlopes, trial);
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
      squaredNorm += (aggregate[j] + sigmaSlopes[j]) * (aggregate[j] + sigmaSlopes[j]);
    }
    boolean raised =
        predictedDescent < stepSize.value() * squaredNorm / 2 && stepSize.attenuateNoise();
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

  private void addCut(double pi) {
    clock.resume(Phase.QP);
    bundle.add(trial, pi, subgradient, centre, centrePi);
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
