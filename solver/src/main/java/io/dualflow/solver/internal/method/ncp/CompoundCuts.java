package io.dualflow.solver.internal.method.ncp;

import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.method.Linearization;
import io.dualflow.solver.internal.method.bundle.CutBundle;
import io.dualflow.solver.internal.paths.RampModel;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.internal.qp.KiwielQp;
import io.dualflow.solver.internal.qp.ProximalQp;
import java.util.Arrays;

/**
 * The model of {@code bhalf}: each cut spans all arcs. For given flows, the cuts' weights solve a
 * dense proximal QP with bounds, which takes turns with the paths.
 */
final class CompoundCuts extends RampModel implements CutModel {
  private static final int MOST_CUTS = 300;
  private static final int IDLE_LIMIT = 20;

  private final ArcCosts costs;
  private final ProximalQp qp;
  private final CutBundle bundle;
  private final Linearization cut;
  private final double[] lower;
  private final double[] upper;
  private final double[] scratch;
  private double centreSigma;
  private boolean weighted;

  CompoundCuts(ArcCosts costs, SolveContext context) {
    super(costs);
    this.costs = costs;
    int arcs = costs.arcCount();
    int capacity = CutBundle.capacity(arcs, MOST_CUTS, IDLE_LIMIT);
    qp = new KiwielQp(arcs, capacity, Dense.fastest(context.vectors()), context.stop());
    bundle =
        new CutBundle(
            qp,
            Dense.fastest(context.vectors()),
            new Linearization(arcs, 0),
            capacity,
            IDLE_LIMIT,
            true);
    cut = new Linearization(arcs, 0);
    lower = new double[arcs];
    upper = new double[arcs];
    Arrays.setAll(upper, arc -> costs.isLinear(arc) ? 0 : Double.POSITIVE_INFINITY);
    scratch = new double[arcs];
    qp.setBounds(lower, upper);
  }

  @Override
  public void addCut(double[] prices) {
    for (int arc = 0; arc < prices.length; arc++) {
      cut.slope[arc] = costs.flowAt(arc, prices[arc]);
    }
    cut.passThrough(prices, costs.totalConjugate(prices));
    bundle.add(cut, anchorPrice, centreSigma);
  }

  @Override
  public void setProximalTerm(double[] centre, double stepSize) {
    for (int arc = 0; arc < centre.length; arc++) {
      anchorPrice[arc] = centre[arc];
      slope[arc] = costs.isLinear(arc) ? 0 : stepSize;
      lower[arc] = floor[arc] - centre[arc];
    }
    centreSigma = costs.totalConjugate(centre);
    bundle.moveCentre(centre, centreSigma);
    qp.setStepSize(stepSize);
    qp.setBounds(lower, upper);
    weighted = false;
  }

  @Override
  public double rebalance(double[] flows) {
    for (int arc = 0; arc < flows.length; arc++) {
      scratch[arc] = -flows[arc];
    }
    qp.setLinearTerm(scratch);
    double gap = weighted ? gapOfPresentWeights() : Double.POSITIVE_INFINITY;
    if (gap > 0) {
      qp.solve();
      qp.aggregate(anchorFlow);
      weighted = true;
    }
    return gap;
  }

  private double gapOfPresentWeights() {
    qp.step(scratch);
    return bundle.highest(scratch)
        + bundle.aggregateError()
        - Dense.SCALAR.dot(anchorFlow, scratch, 0, scratch.length);
  }

  @Override
  public double value(double[] prices) {
    for (int arc = 0; arc < prices.length; arc++) {
      scratch[arc] = prices[arc] - anchorPrice[arc];
    }
    return -centreSigma - bundle.highest(scratch);
  }
}
