package io.dualflow.solver.internal.method.ncp;

import io.dualflow.solver.cost.ArcCosts;

/**
 * The model of {@code bfull}: each arc has cuts of its own. A cut is a flow with its cost, so an
 * arc's model is its cost interpolated between those flows.
 */
final class ArcCuts implements CutModel {
  private static final int CUTS_PER_ARC = 24;

  /** Cuts nearer than this fraction would meet at a price that rounding decides. */
  private static final double DISTINCT = 1e-7;

  private final ArcCosts costs;
  private final int[] count;

  /** Each arc's cuts, by rising flow. */
  private final double[][] flow;

  private final double[][] cost;

  /** The price at which cut {@code i} takes over from the one before; the floor for the first. */
  private final double[][] kink;

  private double[] centre = new double[0];
  private double stepSize;

  ArcCuts(ArcCosts costs) {
    this.costs = costs;
    count = new int[costs.arcCount()];
    flow = new double[count.length][CUTS_PER_ARC + 1];
    cost = new double[count.length][CUTS_PER_ARC + 1];
    kink = new double[count.length][CUTS_PER_ARC + 1];
  }

  @Override
  public void setProximalTerm(double[] newCentre, double newStepSize) {
    centre = newCentre;
    stepSize = newStepSize;
  }

  @Override
  public void addCut(double[] prices) {
    for (int arc = 0; arc < count.length; arc++) {
      insert(arc, costs.flowAt(arc, prices[arc]));
    }
  }

  private void insert(int arc, double newFlow) {
    double[] flows = flow[arc];
    int place = 0;
    while (place < count[arc] && flows[place] < newFlow * (1 - DISTINCT)) {
      place++;
    }
    if ((place < count[arc] && flows[place] <= newFlow * (1 + DISTINCT))
        || newFlow >= costs.flowLimit(arc)) {
      return;
    }
    System.arraycopy(flows, place, flows, place + 1, count[arc]++ - place);
    flows[place] = newFlow;
    // When full, the cut at the end further from the new one goes.
    if (count[arc] > CUTS_PER_ARC) {
      System.arraycopy(flows, place > CUTS_PER_ARC / 2 ? 1 : 0, flows, 0, --count[arc]);
    }
    for (int i = 0; i < count[arc]; i++) {
      cost[arc][i] = costs.value(arc, flows[i]);
      kink[arc][i] =
          i == 0
              ? costs.minimumPrice(arc)
              : Math.max(
                  kink[arc][i - 1], (cost[arc][i] - cost[arc][i - 1]) / (flows[i] - flows[i - 1]));
    }
  }

  @Override
  public void tangent(int arc, double arcFlow, double[] out) {
    double[] kinks = kink[arc];
    int cut = 0;
    double free = centre[arc] + stepSize * (arcFlow - flow[arc][0]);
    while (cut + 1 < count[arc] && free > kinks[cut + 1]) {
      free = centre[arc] + stepSize * (arcFlow - flow[arc][++cut]);
    }
    boolean atKink = free < kinks[cut] || costs.isLinear(arc);
    out[0] = atKink ? kinks[cut] : free;
    out[1] = atKink ? 0 : stepSize;
    double toNextPiece = Double.POSITIVE_INFINITY;
    if (atKink && cut > 0) {
      toNextPiece = centre[arc] + stepSize * (arcFlow - flow[arc][cut - 1]) - kinks[cut];
    } else if (!atKink && cut + 1 < count[arc]) {
      toNextPiece = kinks[cut + 1] - free;
    }
    out[2] = Math.min(Math.abs(free - kinks[cut]), toNextPiece) / stepSize;
  }

  @Override
  public double value(double[] prices) {
    double total = 0;
    for (int arc = 0; arc < count.length; arc++) {
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < count[arc]; i++) {
        least = Math.min(least, cost[arc][i] - prices[arc] * flow[arc][i]);
      }
      total += least;
    }
    return total;
  }
}
