package io.dualflow.solver.internal.paths;

import io.dualflow.solver.cost.ArcCosts;
import java.util.Arrays;

/** Prices that rise in a straight line through one point, but not below their floors. */
public class RampModel implements PriceModel {
  protected final double[] floor;
  protected final double[] anchorFlow;
  protected final double[] anchorPrice;
  protected final double[] slope;

  public RampModel(ArcCosts costs) {
    floor = new double[costs.arcCount()];
    Arrays.setAll(floor, costs::minimumPrice);
    anchorFlow = new double[floor.length];
    anchorPrice = new double[floor.length];
    slope = new double[floor.length];
  }

  private RampModel(RampModel original) {
    floor = original.floor;
    anchorFlow = original.anchorFlow.clone();
    anchorPrice = original.anchorPrice.clone();
    slope = original.slope.clone();
  }

  /** The ramps as they are now, for benchmarks that replay a solve. */
  public final RampModel snapshot() {
    return new RampModel(this);
  }

  /** The arc's lowest price. */
  public final double floor(int arc) {
    return floor[arc];
  }

  @Override
  public final void tangent(int arc, double flow, double[] out) {
    double price = anchorPrice[arc] + slope[arc] * (flow - anchorFlow[arc]);
    out[0] = price < floor[arc] ? floor[arc] : price;
    out[1] = price < floor[arc] ? 0 : slope[arc];
    out[2] = slope[arc] > 0 ? Math.abs(price - floor[arc]) / slope[arc] : Double.POSITIVE_INFINITY;
  }
}
