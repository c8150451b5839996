package io.dualflow.solver.internal.paths;

import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.routing.PathSet;
import io.dualflow.solver.internal.routing.PathSource;
import io.dualflow.solver.method.FlowRun;

/**
 * Each commodity's flow on its known paths, and all that a method does with them: find more,
 * balance them at the arcs' prices, and load them. Allocates only to grow; one thread calls it.
 */
public final class PathFlows implements PathSource {
  private final FlowRun run;
  private final BalanceSettings settings;
  private final ArcPrices arcPrices;
  private final PathStore store;
  private final Balancer balancer;

  public PathFlows(FlowRun run, ArcPrices arcPrices, BalanceSettings settings) {
    this.run = run;
    this.settings = settings;
    this.arcPrices = arcPrices;
    store = new PathStore(run);
    // A copy's magnified moves would run into kinks that the true flows never reach.
    boolean mayCopy = !arcPrices.hasKinks();
    balancer =
        new Balancer(
            store, arcPrices.tangents, mayCopy, settings.sweep(), SolveContext.of(run).stop());
  }

  /**
   * Gives an evenly spread share of the commodities a shortest path, unless they have one.
   *
   * @return demand times shortest distance, summed over all commodities
   */
  public double admit(double[] prices, double share) {
    return store.admit(run, prices, share);
  }

  /** In how many turns, at most those wanted, the oracle can search the sources. */
  public int possibleTurns(int wanted) {
    return store.possibleTurns(wanted);
  }

  /** Like {@link #admit}, for only the sources whose turn it is; so it gives no bound. */
  public void admitInTurn(double[] prices, double share, int turn, int turns) {
    store.admitInTurn(run, prices, share, turn, turns);
  }

  /**
   * Adds the shortest paths that would save their commodity more than the margin.
   *
   * @param share of the commodities that may get one; they are others in each call
   * @return demand times shortest distance, summed over all commodities
   */
  public double addShorterPaths(double[] prices, double margin, double share) {
    return store.addShorterPaths(run, prices, margin, share);
  }

  /** Starts a round of balancing, which {@link #endBalancing} ends. No paths come in between. */
  public void beginBalancing() {
    balancer.read(store);
  }

  /** Sweeps until the imbalance is at most {@code aim}, or {@code enough} past the budget. */
  public void balance(double aim, double enough, long budget) {
    balancer.restart();
    for (int sweep = 0; ; sweep++) {
      double imbalance = balancer.sweep();
      long work = balancer.work();
      if (work > budget
          && (imbalance <= Math.max(aim, enough) || work > settings.mostBudgets() * budget)) {
        return;
      }
      if (!(imbalance > aim)) {
        if (balancer.wasFullSweep() || sweep < settings.sweep().fullSweep()) {
          return;
        }
        balancer.widenNextSweep();
      }
    }
  }

  /** Takes Newton steps of all commodities together, each within the budget. */
  public void stepJointly(int steps, int budget) {
    arcPrices.redraw();
    for (int i = 0; i < steps; i++) {
      balancer.stepJointly(budget);
    }
  }

  /** Gives the paths their balanced flows, and drops those that stay without any. */
  public void endBalancing() {
    balancer.write(store, settings.pathIdle());
  }

  /** Writes the flow on each arc. */
  public void load(double[] arcFlows) {
    store.load(arcFlows);
  }

  /** Writes the arcs' flows of only the paths that were admitted since the last loading. */
  public void loadNew(double[] arcFlows) {
    store.load(arcFlows, true);
  }

  /** A copy of the paths that {@link #load} adds up. */
  @Override
  public PathSet snapshot() {
    return store.snapshot();
  }

  public int pathCount() {
    return store.pathCount();
  }

  public long sweeps() {
    return balancer.sweeps();
  }
}
