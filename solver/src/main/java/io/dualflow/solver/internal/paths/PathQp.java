package io.dualflow.solver.internal.paths;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.tuning.ParameterReader;

/**
 * The QP of a bundle method that keeps cuts for each commodity, solved in its dual: spread each
 * commodity's demand over its stored paths, so that all used ones are shortest at the model's
 * prices.
 *
 * <p>It starts from the store's flows. Sweeps of Newton shifts within one commodity find the used
 * paths, and a {@link CoupledStep} follows whenever they slow down. Allocates only to grow; one
 * thread.
 */
public final class PathQp {

  private final PathQpSettings settings;
  private final boolean coupled;
  private final StopSignal stop;
  private final PathColumns columns;
  private final ArcState state;
  private final CoupledStep coupledStep;
  private double pathGap;
  private long sweeps;

  /** Without {@code coupled}, it only sweeps. It has the default settings. */
  public PathQp(int arcCount, boolean coupled) {
    this(arcCount, coupled, PathQpSettings.read(ParameterReader.ofDefaults()), StopSignal.NEVER);
  }

  /** A QP that checks {@code stop} in each sweep and each conjugate gradient step. */
  public PathQp(int arcCount, boolean coupled, PathQpSettings settings, StopSignal stop) {
    this.settings = settings;
    this.stop = stop;
    this.coupled = coupled;
    columns = new PathColumns(arcCount);
    state = new ArcState(arcCount);
    coupledStep = new CoupledStep(columns, state, settings, stop);
  }

  /** Takes up the store's paths and flows. */
  public void open(PathStore store) {
    assert store.holdsInvariants(state.flows.length);
    columns.read(store);
    store.load(state.flows);
    coupledStep.reset();
  }

  /**
   * Works until the duality gap is at most {@code tolerance}, or the sweeps run out. Returns the
   * gap.
   */
  public double improve(PriceModel model, double tolerance, int mostSweeps) {
    double previous = Double.POSITIVE_INFINITY;
    state.reprice(model);
    for (int sweep = 1; sweep <= mostSweeps; sweep++) {
      stop.check();
      double modelGap = model.rebalance(state.flows);
      if (modelGap > 0) {
        state.reprice(model);
      }
      double gap = modelGap + sweep(model, true);
      sweeps++;
      if (gap <= tolerance && measure(model) <= tolerance) {
        return pathGap;
      }
      if (coupled
          && sweep % settings.coupledEvery() == 0
          && gap > settings.slowSweep() * previous) {
        coupledStep.take(model);
      }
      previous = gap;
    }
    return measure(model);
  }

  /** With the model's own weights optimal, the whole gap lies in the paths. */
  private double measure(PriceModel model) {
    if (model.rebalance(state.flows) > 0) {
      state.reprice(model);
    }
    pathGap = sweep(model, false);
    return pathGap;
  }

  /** Returns the flows to the store, and reloads the arcs from it, free of accumulated rounding. */
  public void close(PathStore store) {
    columns.write(store);
    assert store.holdsInvariants(state.flows.length);
    store.load(state.flows);
  }

  /** Returns flow times excess length, summed as each group was met. */
  private double sweep(PriceModel model, boolean shifting) {
    double gap = 0;
    for (int group = 0; group < columns.groupCount(); group++) {
      int first = columns.first(group);
      int end = columns.first(group + 1);
      double base = columns.length(first, state.prices);
      int shortest = first;
      double least = 0;
      double paid = 0;
      double total = columns.flow(first);
      for (int column = first + 1; column < end; column++) {
        double extra = columns.length(column, state.prices) - base;
        shortest = extra < least ? column : shortest;
        least = Math.min(least, extra);
        paid += columns.flow(column) * extra;
        total += columns.flow(column);
      }
      gap += Math.max(0, paid - total * least);
      for (int column = first; shifting && column < end; column++) {
        if (column != shortest && columns.flow(column) > 0) {
          shift(model, column, shortest);
        }
      }
    }
    return gap;
  }

  /** Moves flow until the two columns are about equally long, or the first is empty. */
  private void shift(PriceModel model, int from, int to) {
    columns.compare(from, to);
    double excess = excess();
    if (!(excess > 0 && excess < Double.POSITIVE_INFINITY)) {
      return;
    }
    double curvature = PathStore.sum(state.slopes, columns.difference, 0, columns.differing);
    double amount = Math.min(columns.flow(from), excess / curvature);
    moveArcFlows(model, amount);
    OvershootSettings shortening = settings.shortening();
    // A kink in a price can make Newton's step far too long.
    for (int i = 0;
        i < shortening.corrections() && excess() < -shortening.overshoot() * excess;
        i++) {
      double kept = amount * Math.max(shortening.leastKept(), excess / (excess - excess()));
      moveArcFlows(model, kept - amount);
      amount = kept;
    }
    columns.move(from, to, amount);
  }

  private double excess() {
    return PathStore.sum(state.prices, columns.difference, 0, columns.losing)
        - PathStore.sum(state.prices, columns.difference, columns.losing, columns.differing);
  }

  private void moveArcFlows(PriceModel model, double amount) {
    for (int i = 0; i < columns.differing; i++) {
      int arc = columns.difference[i];
      state.flows[arc] += i < columns.losing ? -amount : amount;
      model.price(arc, state.flows[arc], state.prices, state.slopes);
    }
  }

  /** The flow on each arc. Do not change it. */
  public double[] flows() {
    return state.flows;
  }

  /** The model's prices at those flows, which solve the QP. Do not change them. */
  public double[] prices() {
    return state.prices;
  }

  public long sweeps() {
    return sweeps;
  }
}
