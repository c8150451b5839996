package io.dualflow.solver.internal.method.fw;

import io.dualflow.solver.internal.method.FlowMethodProvider;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.method.Settings;
import java.util.List;

/**
 * Frank and Wolfe's method with an exact line search. The bi-conjugate form (Mitradjieva and
 * Lindberg) aims at a mix of the new all-or-nothing flow and the last two targets, chosen so that
 * the direction is conjugate to the last two. An iteration allocates nothing.
 */
public final class FrankWolfe implements Method {
  private static final Parameter DIRECTION =
      new Parameter("direction", "biconjugate", "plain or biconjugate");

  public static final MethodProvider PROVIDER =
      new FlowMethodProvider(
          "fw", "Frank-Wolfe, plain or bi-conjugate", List.of(DIRECTION), 1e-3, FrankWolfe::new);

  private static final int SEARCH_STEPS = 200;
  private static final int NEWTON_STEPS = 30;
  private static final double SEARCH_ACCURACY = 1e-6;

  /** A step this near to 1 has reached its target, and leaves no direction to be conjugate to. */
  private static final double FULL_STEP = 0.9999;

  private final FlowRun run;
  private final SoftLimits costs;
  private final boolean conjugate;
  private final double[] flows;
  private final double[] prices;
  private final double[] shortest;
  private final double[] target;
  private final double[] olderTarget;
  private int remembered;
  private double lastStep;

  private FrankWolfe(FlowRun run, Settings settings) {
    this.run = run;
    costs = new SoftLimits(run);
    conjugate = settings.choice(DIRECTION, "plain", "biconjugate").equals("biconjugate");
    flows = new double[run.problem().costs().arcCount()];
    prices = new double[flows.length];
    shortest = new double[flows.length];
    target = new double[flows.length];
    olderTarget = new double[flows.length];
  }

  @Override
  public void start() {
    route();
    System.arraycopy(shortest, 0, flows, 0, flows.length);
    run.offerFlows(flows);
  }

  @Override
  public void iterate() {
    double least = route();
    double paid = Dense.SCALAR.dot(prices, flows, 0, flows.length);
    run.clock().enter(Phase.SIGMA);
    chooseTarget();
    if (Dense.SCALAR.dot(prices, target, 0, flows.length) >= paid) {
      remembered = 0;
      chooseTarget();
    }
    lastStep = searchLine();
    for (int arc = 0; arc < flows.length; arc++) {
      flows[arc] = (1 - lastStep) * flows[arc] + lastStep * target[arc];
    }
    run.clock().leave();
    boolean restart =
        costs.tighten(flows, (paid - least) / paid) || !conjugate || lastStep > FULL_STEP;
    remembered = restart ? 0 : Math.min(2, remembered + 1);
    run.countDescentStep();
    run.offerFlows(flows);
  }

  private double route() {
    for (int arc = 0; arc < flows.length; arc++) {
      prices[arc] = costs.slope(arc, flows[arc]);
    }
    return run.route(prices, shortest);
  }

  private void chooseTarget() {
    double lastOnNew = 0;
    double lastOnLast = 0;
    double olderOnNew = 0;
    double olderOnTargets = 0;
    for (int arc = 0; arc < flows.length && remembered > 0; arc++) {
      double curvature = costs.curvature(arc, flows[arc]);
      double toNew = shortest[arc] - flows[arc];
      double last = target[arc] - flows[arc];
      double older = lastStep * target[arc] + (1 - lastStep) * olderTarget[arc] - flows[arc];
      lastOnNew += curvature * last * toNew;
      lastOnLast += curvature * last * last;
      olderOnNew += curvature * older * toNew;
      olderOnTargets += curvature * older * (olderTarget[arc] - target[arc]);
    }
    double olderWeight = remembered > 1 ? positivePart(-olderOnNew / olderOnTargets) : 0;
    double lastWeight =
        remembered > 0
            ? positivePart(-lastOnNew / lastOnLast + olderWeight * lastStep / (1 - lastStep))
            : 0;
    double total = 1 + lastWeight + olderWeight;
    for (int arc = 0; arc < flows.length; arc++) {
      double mixed =
          (shortest[arc] + lastWeight * target[arc] + olderWeight * olderTarget[arc]) / total;
      olderTarget[arc] = target[arc];
      target[arc] = mixed;
    }
  }

  private static double positivePart(double weight) {
    return weight > 0 && Double.isFinite(weight) ? weight : 0;
  }

  /** Newton's method on the derivative along the line, kept inside a shrinking bracket. */
  private double searchLine() {
    double low = 0;
    double high = 1;
    double step = 0;
    double enough = 0;
    for (int i = 0; i < SEARCH_STEPS; i++) {
      double derivative = 0;
      double curvature = 0;
      for (int arc = 0; arc < flows.length; arc++) {
        double change = target[arc] - flows[arc];
        double flow = flows[arc] + step * change;
        derivative += costs.slope(arc, flow) * change;
        curvature += costs.curvature(arc, flow) * change * change;
      }
      enough = i == 0 ? -SEARCH_ACCURACY * derivative : enough;
      low = derivative < 0 ? step : low;
      high = derivative < 0 ? high : step;
      if (Math.abs(derivative) <= enough || low == high) {
        break;
      }
      // Down a steep cost each Newton step gains little, so late steps take turns with bisection.
      boolean bisect = i >= NEWTON_STEPS && i % 2 == 0;
      double next = bisect ? Double.NaN : step - derivative / curvature;
      step = next > low && next < high ? next : i == 0 ? 1 : (low + high) / 2;
    }
    return step;
  }
}
