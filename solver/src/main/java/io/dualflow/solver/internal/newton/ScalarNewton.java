package io.dualflow.solver.internal.newton;

import io.dualflow.oracle.internal.machine.VectorPolicy;
import io.dualflow.oracle.internal.machine.Vectors;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.cost.BprCosts;
import io.dualflow.solver.cost.KleinrockCosts;
import io.dualflow.solver.cost.LinearCosts;

/**
 * The sigma-step as sections 6.4 and 7.2 of the paper state it: for each arc in turn, Newton's
 * method with Armijo's backtracking on the dual {@code w(z) = f(z) + t (p + z)² / 2 - z * centre}.
 * It is the reference for the vector form, and serves any cost. Allocates nothing; one thread.
 */
public class ScalarNewton extends SigmaStep {
  static final double ARMIJO_FRACTION = 1e-6;
  static final double TOWARDS_BOUNDARY = 0.9;

  /** The relative noise in a difference of costs; no test asks for more than this. */
  static final double ROUNDING = 2e-15;

  /** From far above, a step gains only a factor e in the delay, and steep BPR costs need many. */
  static final int MOST_STEPS = 200;

  /** A start whose price is this multiple of the highest possible one is given up. */
  private static final double FAR_ABOVE = 1e60;

  final ArcCosts costs;
  double[] centre;
  double[] centreConjugate;
  double[] centreFlow;
  private final double[] expansion = new double[3];

  public ScalarNewton(ArcCosts costs) {
    this.costs = costs;
    centre = new double[costs.arcCount()];
    centreConjugate = new double[centre.length];
    centreFlow = new double[centre.length];
  }

  /** The vector form if the JVM and the cost have one, else the scalar form. */
  public static SigmaStep fastest(ArcCosts costs) {
    return fastest(costs, VectorPolicy.AT_ONCE);
  }

  /** The same for a solve, which may put the vector form off. */
  public static SigmaStep fastest(ArcCosts costs, VectorPolicy vectors) {
    if (costs instanceof LinearCosts linear) {
      return new LinearStep(linear);
    }
    boolean known = costs instanceof BprCosts || costs instanceof KleinrockCosts;
    if (!known || !Vectors.availableOrNotice()) {
      return new ScalarNewton(costs);
    }
    return vectors.isDeferred() ? new DeferredNewton(costs) : VectorNewton.create(costs);
  }

  @Override
  public final void setCentre(double[] newCentre) {
    for (int arc = 0; arc < centre.length; arc++) {
      centre[arc] = newCentre[arc];
      centreConjugate[arc] = costs.conjugate(arc, centre[arc]);
      centreFlow[arc] = costs.flowAt(arc, centre[arc]);
    }
  }

  /** A centre with what {@link #setCentre} has derived from it. */
  public static final class KeptCentre {
    private final double[] prices;
    private final double[] conjugates;
    private final double[] flows;

    private KeptCentre(ScalarNewton solver) {
      prices = solver.centre.clone();
      conjugates = solver.centreConjugate.clone();
      flows = solver.centreFlow.clone();
    }
  }

  /** The present centre, for a benchmark that replays the steps from many centres. */
  public final KeptCentre keepCentre() {
    return new KeptCentre(this);
  }

  /** Takes up a kept centre at no cost. A later {@link #setCentre} writes over it. */
  public final void returnTo(KeptCentre kept) {
    centre = kept.prices;
    centreConjugate = kept.conjugates;
    centreFlow = kept.flows;
  }

  @Override
  public void solve(double stepSize, double[] aggregate, double[] slopes, double[] point) {
    solveFrom(0, stepSize, aggregate, slopes, point);
  }

  final void solveFrom(
      int firstArc, double stepSize, double[] aggregate, double[] slopes, double[] point) {
    predictedDescent = 0;
    linearizationError = 0;
    for (int arc = firstArc; arc < centre.length; arc++) {
      double floor = costs.minimumPrice(arc);
      // The flow at which the price falls to its floor: the paper's -w'(0) / t.
      double reach = (centre[arc] - floor) / stepSize - aggregate[arc];
      if (reach > 0 && !costs.isLinear(arc)) {
        double limit = Math.min(reach, costs.flowLimit(arc));
        slopes[arc] =
            inside(
                limit,
                slopes[arc],
                inside(
                    limit,
                    -aggregate[arc],
                    inside(limit, centreFlow[arc], TOWARDS_BOUNDARY * limit)));
        descend(arc, stepSize, aggregate[arc], limit, slopes, point);
      } else {
        slopes[arc] = reach;
        point[arc] = floor;
        predictedDescent += descent(arc, stepSize, aggregate[arc], reach, floor * reach);
      }
    }
  }

  /**
   * Starts from the last answer, or else from one of the two flows that the answer lies between.
   */
  private static double inside(double limit, double candidate, double fallback) {
    return candidate > 0 && candidate < limit ? candidate : fallback;
  }

  private void descend(
      int arc, double stepSize, double aggregate, double limit, double[] slopes, double[] point) {
    double floor = costs.minimumPrice(arc);
    double flow = slopes[arc];
    costs.expand(arc, flow, expansion);
    double highestPrice = centre[arc] - stepSize * aggregate;
    if (expansion[1] > FAR_ABOVE * highestPrice) {
      flow = costs.flowAt(arc, highestPrice);
      costs.expand(arc, flow, expansion);
    }
    double price;
    double error;
    double descent;
    int steps = 0;
    do {
      flow = newtonStep(arc, stepSize, flow, centre[arc] - stepSize * (aggregate + flow), limit);
      price = Math.max(floor, centre[arc] - stepSize * (aggregate + flow));
      error = costs.conjugate(arc, price) + expansion[0] - flow * price;
      descent = descent(arc, stepSize, aggregate, flow, expansion[0]);
    } while (++steps < MOST_STEPS && error > tolerance * descent + ROUNDING * flow * price);
    slopes[arc] = flow;
    point[arc] = price;
    predictedDescent += descent;
    linearizationError += error;
    newtonProblems++;
    newtonSteps += steps;
  }

  /** Takes one damped step from {@code flow}, and keeps {@link #expansion} at the flow returned. */
  private double newtonStep(int arc, double stepSize, double flow, double price, double limit) {
    double value = expansion[0];
    double gradient = expansion[1] - price;
    double change = -gradient / (expansion[2] + stepSize);
    if (flow + change >= limit) {
      change = TOWARDS_BOUNDARY * (limit - flow);
    } else if (!(flow + change > 0)) {
      change = -TOWARDS_BOUNDARY * flow;
    }
    for (; flow + change != flow; change /= 2) {
      costs.expand(arc, flow + change, expansion);
      double growth = expansion[0] - value - change * (price - stepSize * change / 2);
      if (growth <= ARMIJO_FRACTION * change * gradient + ROUNDING * value) {
        return flow + change;
      }
    }
    costs.expand(arc, flow, expansion);
    return flow;
  }

  private double descent(int arc, double stepSize, double aggregate, double flow, double value) {
    double residual = aggregate + flow;
    return centreConjugate[arc] + value - flow * centre[arc] + stepSize * residual * residual;
  }
}
