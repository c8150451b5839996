package io.dualflow.solver.cost;

/**
 * The integral of the travel time {@code base + scale * (flow / capacity) ^ power}. An arc whose
 * scale is 0 is linear.
 */
public final class BprCosts implements ArcCosts {
  /** Nearly every network uses this power, which needs no call of {@link Math#pow}. */
  public static final double USUAL_POWER = 4;

  private final double[] base;
  private final double[] scale;
  private final double[] capacity;
  private final double[] power;

  /**
   * Copies the arrays, which are indexed by arc. Capacity and power are ignored where the scale is
   * 0.
   *
   * @throws IllegalArgumentException if a base or scale is negative, or a capacity or power that
   *     counts is not positive
   */
  public BprCosts(double[] base, double[] scale, double[] capacity, double[] power) {
    this.base = base.clone();
    this.scale = scale.clone();
    this.capacity = capacity.clone();
    this.power = power.clone();
    for (int arc = 0; arc < base.length; arc++) {
      if (scale[arc] == 0) {
        this.capacity[arc] = 1;
        this.power[arc] = USUAL_POWER;
      }
      if (!(base[arc] >= 0 && scale[arc] >= 0 && this.capacity[arc] > 0 && this.power[arc] > 0)) {
        throw new IllegalArgumentException(
            "arc " + arc + " has a negative time, or no positive capacity and power");
      }
    }
  }

  /**
   * The delay on top of the base when the flow is at capacity: a link's free-flow time times its B.
   */
  public double scale(int arc) {
    return scale[arc];
  }

  /** The flow at which the delay equals the scale; it is no limit. 1 on a linear arc. */
  public double capacity(int arc) {
    return capacity[arc];
  }

  /** The exponent of the travel time; {@link #USUAL_POWER} on a linear arc. */
  public double power(int arc) {
    return power[arc];
  }

  @Override
  public int arcCount() {
    return base.length;
  }

  /** The time on top of the base. */
  private double delay(int arc, double flow) {
    if (flow <= 0 || scale[arc] == 0) {
      return 0;
    }
    double ratio = flow / capacity[arc];
    double square = ratio * ratio;
    return scale[arc] * (power[arc] == USUAL_POWER ? square * square : Math.pow(ratio, power[arc]));
  }

  @Override
  public double value(int arc, double flow) {
    return flow * (base[arc] + delay(arc, flow) / (power[arc] + 1));
  }

  @Override
  public double slope(int arc, double flow) {
    return base[arc] + delay(arc, flow);
  }

  @Override
  public double curvature(int arc, double flow) {
    if (flow > 0) {
      return power[arc] * delay(arc, flow) / flow;
    }
    return power[arc] > 1
        ? 0
        : power[arc] == 1 ? scale[arc] / capacity[arc] : Double.POSITIVE_INFINITY;
  }

  @Override
  public void expand(int arc, double flow, double[] out) {
    double delay = delay(arc, flow);
    out[0] = flow * (base[arc] + delay / (power[arc] + 1));
    out[1] = base[arc] + delay;
    out[2] = flow > 0 ? power[arc] * delay / flow : curvature(arc, 0);
  }

  @Override
  public double flowAt(int arc, double price) {
    if (price <= base[arc] || scale[arc] == 0) {
      return 0;
    }
    double ratio = (price - base[arc]) / scale[arc];
    return capacity[arc]
        * (power[arc] == USUAL_POWER
            ? Math.sqrt(Math.sqrt(ratio))
            : Math.pow(ratio, 1 / power[arc]));
  }

  @Override
  public double conjugate(int arc, double price) {
    return (price - base[arc]) * flowAt(arc, price) * power[arc] / (power[arc] + 1);
  }

  @Override
  public boolean isLinear(int arc) {
    return scale[arc] == 0;
  }

  @Override
  public double minimumPrice(int arc) {
    return base[arc];
  }
}
