package io.dualflow.solver.internal.paths;

import io.dualflow.solver.cost.ArcCosts;
import java.util.Arrays;

/** Prices that rise in a straight line through one point, but not below their floors. */
public class RampModel implements PriceModel {
  public final double[] floor;
  public final double[] anchorFlow;
  public final double[] anchorPrice;
  public final double[] slope;

  public RampModel(ArcCosts costs) {
    floor = new double[costs.arcCount()];
    Arrays.setAll(floor, costs::minimumPrice);
    anchorFlow = new double[floor.length];
    anchorPrice = new double[floor.length];
    slope = new double[floor.length];
  }

  @Override
  public final void price(int arc, double flow, double[] prices, double[] slopes) {
    double price = anchorPrice[arc] + slope[arc] * (flow - anchorFlow[arc]);
    prices[arc] = price < floor[arc] ? floor[arc] : price;
    slopes[arc] = price < floor[arc] ? 0 : slope[arc];
  }
}
