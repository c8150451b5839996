package io.dualflow.solver.internal.method.multipliers;

import io.dualflow.solver.internal.context.PathKeeper;
import io.dualflow.solver.internal.paths.ArcPrices;
import io.dualflow.solver.internal.paths.PathFlows;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Phase;

/**
 * The paths and their flows under the penalized costs, which the iterations and the repairs take
 * turns to move. Allocates only to grow; one thread.
 */
final class Routing {
  private static final double ROUNDING = 1e-15;

  final PathFlows paths;
  final double[] flows;

  private final FlowRun run;
  private final PathSettings settings;
  private final ArcPrices arcPrices;
  private final double[] ownPrices;
  private final int commodityCount;
  private final long budget;

  /** How many commodities had a use for a new path in the last call. */
  private double wanted;

  private double paid;

  Routing(FlowRun run, PenalizedCosts costs, PathSettings settings) {
    this.run = run;
    this.settings = settings;
    arcPrices = new ArcPrices(run, costs, settings.balance());
    paths = new PathFlows(run, arcPrices, settings.balance());
    flows = new double[costs.arcCount()];
    ownPrices = new double[flows.length];
    commodityCount = run.problem().demand().commodityCount();
    wanted = commodityCount;
    budget = settings.budget() * (commodityCount + (long) settings.arcWeight() * flows.length);
  }

  /** Puts all demand on shortest paths. */
  void start(double[] prices) {
    paths.admit(prices, 1);
    run.clock().resume(Phase.QP);
    paths.load(flows);
    PathKeeper.offer(run, flows, paths);
  }

  /** Starts a run of {@link #balance} calls, which {@link #end} ends. */
  void begin() {
    run.clock().enter(Phase.QP);
    paths.beginBalancing();
  }

  /** Balances at the penalized costs as they are now, with this share of the usual budget. */
  void balance(double aim, double enough, double share) {
    arcPrices.reset(flows, ownPrices);
    paths.balance(aim + ROUNDING * paid, enough, (long) (share * budget));
    for (int arc = 0; arc < flows.length; arc++) {
      flows[arc] = arcPrices.flow(arc);
    }
  }

  /** Sums the flows anew from the paths, and offers them. Says whether they fit. */
  boolean end() {
    paths.endBalancing();
    paths.load(flows);
    return PathKeeper.offer(run, flows, paths) < Double.POSITIVE_INFINITY;
  }

  /** The penalized costs' prices at the flows, until the next balancing. */
  double[] ownPrices() {
    arcPrices.reset(flows, ownPrices);
    return ownPrices;
  }

  /**
   * Adds shorter paths, and returns the <em>excess</em>: what shortest paths would save.
   *
   * @param expected a guess at that; paths that would save far less than their share are left out
   */
  double findShorterPaths(double[] prices, double expected) {
    double margin = settings.ignored() * expected / Math.max(1, commodityCount);
    double share = Math.min(1, settings.newPaths() / wanted);
    int known = paths.pathCount();
    double shortest = paths.addShorterPaths(prices, margin, share);
    wanted = (paths.pathCount() - known) / share;
    paid = Dense.SCALAR.dot(prices, flows, 0, flows.length);
    return Math.max(0, paid - shortest);
  }
}
