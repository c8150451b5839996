package io.dualflow.solver.internal.paths;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.routing.PathSet;
import io.dualflow.solver.internal.routing.PathSource;
import io.dualflow.solver.method.FlowRun;
import org.jspecify.annotations.Nullable;

/**
 * Each commodity's flow on its known paths, and all that a method does with them: find more,
 * balance them at the arcs' prices, and load them. Allocates only to grow; one thread calls it.
 */
public final class PathFlows implements PathSource {
  private final FlowRun run;
  private final BalanceSettings settings;
  private final StopSignal stop;
  private final ArcPrices arcPrices;
  private final PieceStore store;
  private final RouteChoices choices;
  private final PieceBalancer balancer;
  private @Nullable JointStep jointStep;
  private int thinnings;

  public PathFlows(FlowRun run, ArcPrices arcPrices, BalanceSettings settings) {
    this.run = run;
    this.settings = settings;
    this.arcPrices = arcPrices;
    stop = SolveContext.of(run).stop();
    int arcCount = run.problem().costs().arcCount();
    store = new PieceStore(run.problem().demand(), run.pieces(), settings);
    choices = new RouteChoices(store, arcCount);
    balancer = new PieceBalancer(choices, arcPrices, arcCount, settings);
  }

  /**
   * Gives an evenly spread share of the commodities a shortest path, unless they have one.
   *
   * @return demand times shortest distance, summed over all commodities
   */
  public double admit(double[] prices, double share) {
    return run.findPieces(prices, store.cutoffsToAdmit(share), store);
  }

  /**
   * Adds the shortest paths that would save their commodity more than the margin.
   *
   * @param share of the commodities that may get one; they are others in each call
   * @return demand times shortest distance, summed over all commodities
   */
  public double addShorterPaths(double[] prices, double margin, double share) {
    double[] cutoffs = store.cutoffsAt(prices, margin);
    if (share < 1) {
      store.thinCutoffs(share, ++thinnings);
    }
    return run.findPieces(prices, cutoffs, store);
  }

  /** Starts a round of balancing, which {@link #endBalancing} ends. No paths come in between. */
  public void beginBalancing() {
    choices.read();
  }

  /** Sweeps until the imbalance is at most {@code aim}, or {@code enough} past the budget. */
  public void balance(double aim, double enough, long budget) {
    balancer.balance(aim, enough, budget, stop);
  }

  /** Takes Newton steps of all commodities together, each within the budget. */
  public void stepJointly(int steps, int budget) {
    if (jointStep == null) {
      int arcCount = run.problem().costs().arcCount();
      jointStep = new JointStep(choices, arcPrices, arcCount, settings, stop);
    }
    arcPrices.redraw();
    for (int i = 0; i < steps; i++) {
      stop.check();
      jointStep.take(budget);
    }
  }

  /** Gives the paths their balanced flows, and drops those that stay without any. */
  public void endBalancing() {
    choices.write();
  }

  /** Writes the flow on each arc. */
  public void load(double[] arcFlows) {
    store.load(arcFlows);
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
