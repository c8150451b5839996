package io.dualflow.solver.internal.paths;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.tuning.ParameterReader;

/**
 * The QP of a bundle method that keeps cuts for each commodity, solved in its dual: spread each
 * commodity's demand over its stored paths, so that all used ones are shortest at the model's
 * prices.
 *
 * <p>It starts from the store's flows. The {@link Balancer}'s sweeps find the used paths, and a
 * joint step follows whenever they slow down. Allocates only to grow; one thread calls it.
 */
public final class PathQp {
  private final PathQpSettings settings;
  private final boolean coupled;
  private final Tangents tangents;
  private final Balancer balancer;
  private final double[] flows;
  private final double[] prices;

  /** For copies of a store, with the default settings. Without {@code coupled}, it only sweeps. */
  public PathQp(PathStore copy, int arcCount, boolean coupled) {
    this(
        copy,
        arcCount,
        coupled,
        PathQpSettings.read(ParameterReader.ofDefaults()),
        StopSignal.NEVER);
  }

  /** A QP that checks {@code stop} in each sweep and each conjugate gradient step. */
  public PathQp(
      PathStore store, int arcCount, boolean coupled, PathQpSettings settings, StopSignal stop) {
    this.settings = settings;
    this.coupled = coupled;
    tangents = new Tangents(arcCount);
    balancer = new Balancer(store, tangents, true, settings.sweep(), stop);
    if (coupled) {
      balancer.jointStep();
    }
    flows = new double[arcCount];
    prices = new double[arcCount];
  }

  /** Takes up the store's paths and flows. */
  public void open(PathStore store) {
    balancer.read(store);
    store.load(flows);
  }

  /**
   * Works until the duality gap is at most {@code tolerance}, or the sweeps run out. Returns the
   * gap.
   */
  public double improve(PriceModel model, double tolerance, int mostSweeps) {
    double previous = Double.POSITIVE_INFINITY;
    tangents.reset(model, flows);
    balancer.restart();
    for (int sweep = 1; sweep <= mostSweeps; sweep++) {
      double gap = fitModel(model) + balancer.sweep();
      if (gap <= tolerance) {
        double pathGap = measure(model);
        if (pathGap <= tolerance) {
          return pathGap;
        }
        balancer.widenNextSweep();
      }
      if (coupled && sweep % settings.coupledEvery() == 0) {
        if (gap > settings.slowSweeps() * previous) {
          balancer.stepJointly(2L * settings.cgSteps() * balancer.volume());
        }
        previous = gap;
      }
    }
    return measure(model);
  }

  /** Returns how far the model's own weights were from optimal. */
  private double fitModel(PriceModel model) {
    for (int arc = 0; arc < flows.length; arc++) {
      flows[arc] = tangents.flow(arc);
    }
    double modelGap = model.rebalance(flows);
    if (modelGap > 0) {
      tangents.reset(model, flows);
    }
    return modelGap;
  }

  /** With the model's own weights optimal, the whole gap lies in the paths. */
  private double measure(PriceModel model) {
    fitModel(model);
    tangents.redraw();
    for (int arc = 0; arc < prices.length; arc++) {
      prices[arc] = tangents.price(arc);
    }
    return balancer.measure(prices);
  }

  /**
   * Returns the flows to the store, which drops the paths that have had none in more than {@code
   * idleLimit} QPs in a row. Reloads the arcs from it, free of accumulated rounding.
   */
  public void close(PathStore store, int idleLimit) {
    balancer.write(store, idleLimit);
    store.load(flows);
  }

  /** The flow on each arc. Do not change it. */
  public double[] flows() {
    return flows;
  }

  /** The model's prices at those flows, which solve the QP. Do not change them. */
  public double[] prices() {
    return prices;
  }

  public long sweeps() {
    return balancer.sweeps();
  }
}
