package io.dualflow.solver.internal.method.ncp;

import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.internal.context.PathKeeper;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.method.FlowDecomposition;
import io.dualflow.solver.internal.paths.PathQp;
import io.dualflow.solver.internal.paths.PathStore;
import io.dualflow.solver.internal.paths.PriceModel;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Phase;
import java.util.Map;

/**
 * What the three methods share: the stability centre, each commodity's cuts, the oracle calls that
 * add to them, and the QP. The paper's dual function is {@code theta = Phi + Pi}, to be maximized.
 */
public final class Master {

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
  final MasterSettings settings;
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

  private double lastPi;

  Master(FlowRun run, MasterSettings settings) {
    this.run = run;
    costs = run.problem().costs();
    this.settings = settings;
    centre = new double[costs.arcCount()];
    paths = new PathStore(run);
    qp = new PathQp(paths, centre.length, true, settings.qp(), SolveContext.of(run).stop());
  }

  void start() {
    FlowDecomposition.writeFirstPrices(costs, settings.startLoad(), centre);
    centreTheta = evaluate(centre);
    centrePi = lastPi;
    paths.load(qp.flows());
    PathKeeper.offer(run, qp.flows(), paths);
  }

  /** Calls the oracle, keeps its new paths, and returns theta. */
  double evaluate(double[] prices) {
    return evaluate(prices, 1);
  }

  /**
   * Evaluates prices at this share of the QP's step. With a crowd of commodities, it leaves out the
   * cuts that together lower the model by only a part of the ascent predicted there.
   */
  double evaluate(double[] prices, double length) {
    int commodities = paths.demand().commodityCount();
    double margin = 0;
    if (commodities > settings.qp().sweep().crowd() && Double.isFinite(predictedAscent)) {
      double ascent = Math.max(0, Math.min(predictedAscent, run.upper() - run.lower()));
      margin = settings.slight() * length * ascent / commodities;
    }
    run.clock().resume(Phase.QP);
    lastPi = paths.addShorterPaths(run, prices, margin, 1);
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
    double accuracy = settings.accuracy();
    double noise = 1e-14 * Math.abs(centrePi);
    double scale =
        Math.min(
            Math.min(Math.abs(predictedAscent), run.upper() - run.lower()), Math.abs(centrePi));
    double tolerance = accuracy * scale + noise;
    observer.accept(paths, model, tolerance);
    for (int attempt = 0; attempt < settings.tries(); attempt++) {
      double gap = qp.improve(model, tolerance, settings.sweeps());
      modelPi = Dense.SCALAR.dot(qp.prices(), qp.flows(), 0, centre.length) - gap;
      predictedAscent = model.value(qp.prices()) + modelPi - centreTheta;
      if (gap <= accuracy * predictedAscent + noise) {
        break;
      }
      tolerance =
          Math.max(accuracy * predictedAscent, gap / settings.retryDrop()) * settings.retryMargin()
              + noise;
    }
    qp.close(paths, settings.idle());
    run.clock().leave();
    PathKeeper.offer(run, qp.flows(), paths);
  }

  Map<String, Long> counts() {
    return Map.of(
        "qpSolves",
        run.clock().calls(Phase.QP),
        "qpSweeps",
        qp.sweeps(),
        "paths",
        (long) paths.pathCount());
  }
}
