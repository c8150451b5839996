package io.dualflow.solver.internal.method.multipliers;

import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.cost.LinearCosts;

/**
 * Turns flows that nearly fit into flows that do. It balances them under far stiffer penalties,
 * which aim a margin below the capacities, and after each round lowers the aim of the arcs that are
 * still overloaded. The multipliers stay as they are. Allocates only to grow; one thread.
 *
 * <p>Arcs that every routing fills leave no room for a margin. Their aims then fall together, which
 * moves no flow, until only the differences are left that level the overloads to 0.
 */
final class Repair {
  /** Half the tolerance is left for the rounding in summing the paths' flows. */
  private static final double ALLOWED = LinearCosts.TOLERANCE / 2;

  private final ArcCosts costs;
  private final Penalties penalties;
  private final Routing routing;
  private final MultiplierSettings settings;
  private int failures;
  private long attempts;

  /** The sum of the last round's overloads, and of each times the price that it adds. */
  private double overload;

  private double pressure;

  Repair(ArcCosts costs, Penalties penalties, Routing routing, MultiplierSettings settings) {
    this.costs = costs;
    this.penalties = penalties;
    this.routing = routing;
    this.settings = settings;
  }

  long attempts() {
    return attempts;
  }

  /** Offers flows that fit, unless it gives up. {@code firstMargin} is a share of each capacity. */
  void attempt(double firstMargin) {
    attempts++;
    double margin = firstMargin;
    penalties.apply(margin, settings.repairPenalty());
    pressure = 0;
    for (int calls = 0; ; calls++) {
      routing.begin();
      press(margin);
      margin *= settings.marginFall();
      if (routing.end()) {
        return;
      }
      if (calls == settings.repairCalls() + failures) {
        failures++;
        return;
      }
      routing.findShorterPaths(routing.ownPrices(), settings.repairAim() * pressure);
    }
  }

  /** Balances and lowers aims, until the flows fit or the overload has stopped falling. */
  private void press(double margin) {
    double atGain = Double.POSITIVE_INFINITY;
    int waited = 0;
    do {
      routing.balance(
          settings.repairAim() * pressure, Double.POSITIVE_INFINITY, settings.repairBudget());
      lowerAims(margin);
      if (overload < settings.slowFall() * atGain) {
        atGain = overload;
        waited = 0;
      }
    } while (overload > 0 && waited++ < settings.repairPatience());
  }

  private void lowerAims(double margin) {
    overload = 0;
    pressure = 0;
    for (int arc : penalties.limited) {
      double capacity = costs.flowLimit(arc);
      double over = routing.flows[arc] - capacity;
      if (over > ALLOWED * capacity) {
        overload += over;
        pressure += over * penalties.penalized.curvature(arc, routing.flows[arc]) * capacity;
        penalties.penalized.lowerKink(arc, over + margin * capacity);
      }
    }
  }
}
