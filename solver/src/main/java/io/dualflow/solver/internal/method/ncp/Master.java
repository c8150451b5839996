package io.dualflow.solver.internal.method.ncp;

import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.method.FlowDecomposition;
import io.dualflow.solver.internal.paths.PathQp;
import io.dualflow.solver.internal.paths.PathStore;
import io.dualflow.solver.internal.paths.PriceModel;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.method.Settings;
import java.util.Arrays;
import java.util.Map;

/**
 * What the three methods share: the stability centre, each commodity's cuts, the oracle calls that
 * add to them, and the QP. The paper's dual function is {@code theta = Phi + Pi}, to be maximized.
 */
public final class Master {
  static final Parameter IDLE =
      new Parameter("idle", "5", "drop a path after this many QPs without flow");
  static final Parameter ACCURACY =
      new Parameter(
          "accuracy", "0.003", "the QP's duality gap, as a fraction of the predicted ascent");
  static final Parameter ASCENT =
      new Parameter("ascent", "0.1", "the fraction of the predicted ascent that moves the centre");

  private static final int SWEEPS_IN_A_TRY = 400;
  private static final int MOST_TRIES = 8;

  /** Sees each QP before it is solved. */
  public interface Observer {
    void accept(PathStore paths, PriceModel model, double tolerance);
  }

  /** A model of Phi, which also gives the prices that maximize it together with a flow. */
  interface SmoothModel extends PriceModel {
    /** The model's value of Phi, less any proximal term. */
    double value(double[] prices);
  }

  final FlowRun run;
  final ArcCosts costs;
  final double ascentFraction;
  final double[] centre;
  final PathQp qp;
  double centreTheta;
  double centrePi;

  /** The cuts' value of Pi at the QP's prices. */
  double modelPi;

  /** The paper's delta: the models' value at the QP's prices, less the centre's. */
  double predictedAscent = Double.POSITIVE_INFINITY;

  Observer observer = (paths, model, tolerance) -> {};

  private final PathStore paths;
  private final int idleLimit;
  private final double accuracy;
  private double lastPi;

  Master(FlowRun run, Settings settings) {
    this.run = run;
    costs = run.problem().costs();
    idleLimit = settings.integer(IDLE, 0, Integer.MAX_VALUE - 1);
    accuracy = settings.number(ACCURACY, 0, 1);
    ascentFraction = settings.number(ASCENT, 0, 0.5);
    centre = new double[costs.arcCount()];
    paths = new PathStore(run.problem().demand());
    qp = new PathQp(centre.length, true, SolveContext.of(run).stop());
  }

  void start() {
    Arrays.setAll(centre, arc -> costs.slope(arc, FlowDecomposition.startFlow(costs, arc)));
    centreTheta = evaluate(centre);
    centrePi = lastPi;
    qp.close(paths);
    run.offerFlows(qp.flows());
  }

  /** Calls the oracle, keeps its new paths, and returns theta. */
  double evaluate(double[] prices) {
    run.clock().resume(Phase.QP);
    double[] cutoffs = paths.cutoffsAt(prices);
    lastPi = run.findPaths(prices, cutoffs, paths);
    return run.dualValue();
  }

  /** Pi at the prices that were evaluated last. */
  double lastPi() {
    return lastPi;
  }

  /** Makes the prices that were evaluated last the centre. */
  void moveCentre(double[] prices) {
    System.arraycopy(prices, 0, centre, 0, centre.length);
    centreTheta = run.dualValue();
    centrePi = lastPi;
    run.countDescentStep();
  }

  /** Solves the QP until its own gap is small beside the ascent that it predicts. */
  void solveQp(SmoothModel model) {
    run.clock().enter(Phase.QP);
    qp.open(paths);
    double noise = 1e-14 * Math.abs(centrePi);
    double scale =
        Math.min(
            Math.min(Math.abs(predictedAscent), run.upper() - run.lower()), Math.abs(centrePi));
    double tolerance = accuracy * scale + noise;
    observer.accept(paths, model, tolerance);
    for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
      double gap = qp.improve(model, tolerance, SWEEPS_IN_A_TRY);
      modelPi = Dense.SCALAR.dot(qp.prices(), qp.flows(), 0, centre.length) - gap;
      predictedAscent = model.value(qp.prices()) + modelPi - centreTheta;
      if (gap <= accuracy * predictedAscent + noise) {
        break;
      }
      tolerance = Math.max(accuracy * predictedAscent, gap / 30) / 2 + noise;
    }
    qp.close(paths);
    paths.dropIdle(idleLimit);
    run.clock().leave();
    run.offerFlows(qp.flows());
  }

  Map<String, Long> counts() {
    return Map.of(
        "qpSolves",
        run.clock().calls(Phase.QP),
        "qpSweeps",
        qp.sweeps(),
        "paths",
        (long) paths.size());
  }
}
