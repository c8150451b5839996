package io.dualflow.solver.internal.method.shift;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.internal.context.PathKeeper;
import io.dualflow.solver.internal.method.FlowMethodProvider;
import io.dualflow.solver.internal.method.multipliers.Multipliers;
import io.dualflow.solver.internal.method.multipliers.PathSettings;
import io.dualflow.solver.internal.paths.ArcPrices;
import io.dualflow.solver.internal.paths.PathFlows;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.internal.tuning.ParameterReader;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.method.Settings;
import java.util.Map;

/**
 * Column generation on each commodity's paths. An iteration balances the flow among the known
 * paths, and asks the oracle for those that are shorter at the marginal costs that result. The same
 * call gives the lower bound. Allocates only to grow.
 */
public final class PathShifting implements Method {
  public static final MethodProvider PROVIDER =
      new FlowMethodProvider(
              "shift",
              "Newton shifts between each commodity's paths, with momentum",
              ShiftSettings.parameters(),
              1e-5,
              (run, settings) ->
                  new PathShifting(run, ShiftSettings.read(new ParameterReader(settings))))
          .givingPaths()
          .underLinearCosts(PathShifting::multipliers);

  private static final double ROUNDING = 1e-15;

  private final FlowRun run;
  private final ShiftSettings settings;
  private final int commodityCount;
  private final boolean crowded;
  private final ArcPrices arcPrices;
  private final PathFlows paths;
  private final double[] flows;
  private final double[] prices;

  /** Whether a saturated network has slowed the sweeps. */
  private boolean steppingJointly;

  private double[] levelPrices = new double[0];
  private long budget;
  private double aim;
  private int iterations;

  /** How many commodities had a use for a new path in the last call. */
  private double wanted;

  private double gapAtReview = Double.POSITIVE_INFINITY;

  /** What the flows pay at their prices, and how much of it shortest paths would save. */
  private double paid;

  private double excess;

  private PathShifting(FlowRun run, ShiftSettings settings) {
    this.settings = settings;
    this.run = run;
    ArcCosts costs = run.problem().costs();
    flows = new double[costs.arcCount()];
    prices = new double[flows.length];
    commodityCount = run.problem().demand().commodityCount();
    crowded = commodityCount > settings.balance().sweep().crowd();
    // In a crowd, a sweep is cheap beside finding paths and reading them into the balancer.
    aim =
        crowded
            ? Math.min(settings.aims().usual(), settings.aims().crowd())
            : settings.aims().usual();
    arcPrices = new ArcPrices(run, costs, settings.balance());
    paths = new PathFlows(run, arcPrices, settings.balance());
    wanted = commodityCount;
    budget = settings.budget() * (commodityCount + (long) settings.arcWeight() * flows.length);
  }

  private static Method multipliers(FlowRun run, Settings given) {
    ShiftSettings settings = ShiftSettings.read(new ParameterReader(given));
    return new Multipliers(
        run,
        settings.multipliers(),
        new PathSettings(
            settings.aims().usual(),
            settings.budget(),
            settings.settle(),
            settings.ignored(),
            settings.newPaths(),
            settings.arcWeight(),
            settings.balance()));
  }

  @Override
  public void start() {
    arcPrices.reset(flows, prices);
    double[] lowestPrices = prices.clone();
    Admission admission = new Admission(paths, commodityCount, flows.length, settings.rounds());
    if (admission.takesTurns()) {
      // A limit that ends the rounds should still leave a bound.
      paths.admit(prices, 0);
    }
    int rounds = admission.rounds();
    for (int round = 0; round < rounds; round++) {
      admission.admit(prices);
      run.clock().resume(Phase.QP);
      admission.predict(flows);
      price(false);
    }
    // No excess is known yet, so a part of the cost of congestion stands in for it.
    double uncongested = Dense.SCALAR.dot(lowestPrices, flows, 0, flows.length);
    excess = settings.firstExcess() * Math.max(0, paid - uncongested) / (rounds * rounds);
    findShorterPaths(true);
  }

  @Override
  public void iterate() {
    run.clock().enter(Phase.QP);
    paths.beginBalancing();
    paths.balance(aim * excess + ROUNDING * paid, settings.settle() * aim * excess, budget);
    if (steppingJointly) {
      stepJointly();
    }
    paths.endBalancing();
    paths.load(flows);
    price(true);
    // Near a limit, a flow's last digit moves its price so far that the paths are no longer level,
    // and the bound suffers. The tangents' prices are level; the true ones give the relative gap.
    boolean level = steppingJointly && iterations % settings.levelEvery() == 0;
    if (level) {
      System.arraycopy(levelPrices, 0, prices, 0, prices.length);
      paid = Dense.SCALAR.dot(prices, flows, 0, flows.length);
    }
    findShorterPaths(!level);
    run.countDescentStep();
    if (++iterations % settings.review() == 0) {
      review();
    }
  }

  private void stepJointly() {
    paths.stepJointly(settings.jointSteps(), settings.jointBudget());
    for (int arc = 0; arc < levelPrices.length; arc++) {
      levelPrices[arc] = Math.max(run.problem().costs().minimumPrice(arc), arcPrices.price(arc));
    }
  }

  /**
   * A gap that falls slowly means bad conditioning, which needs longer runs of momentum, or near
   * saturation joint steps.
   */
  private void review() {
    boolean slow = run.gap() > settings.slowReview() * gapAtReview;
    boolean stuck =
        slow || (run.gap() == Double.POSITIVE_INFINITY && iterations > settings.review());
    if (stuck && !steppingJointly && paid > settings.saturated() * Math.abs(run.lower())) {
      steppingJointly = true;
      levelPrices = new double[flows.length];
    } else if (slow) {
      aim /= settings.tighten();
      budget = Math.max(budget, Math.min(settings.tighten() * budget, settings.mostBudget()));
    }
    gapAtReview = run.gap();
  }

  private void price(boolean movingCeilings) {
    run.clock().enter(Phase.SIGMA);
    if (movingCeilings) {
      arcPrices.moveCeilings(flows);
    }
    arcPrices.reset(flows, prices);
    paid = Dense.SCALAR.dot(prices, flows, 0, flows.length);
  }

  private void findShorterPaths(boolean atOwnPrices) {
    run.clock().resume(Phase.QP);
    double margin =
        (crowded ? settings.crowdIgnored() : settings.ignored())
            * excess
            / Math.max(1, commodityCount);
    double share =
        Math.min(1, Math.max(settings.newPaths(), settings.newShare() * commodityCount) / wanted);
    int known = paths.pathCount();
    double shortest;
    try {
      shortest = paths.addShorterPaths(prices, margin, share);
    } catch (StopSignal.Stopped stopped) {
      // The flows were whole before the call, and may be the only ones so far.
      PathKeeper.offer(run, flows, paths);
      throw stopped;
    }
    wanted = (paths.pathCount() - known) / share;
    excess = Math.max(0, paid - shortest);
    if (atOwnPrices && arcPrices.areMarginalCosts()) {
      PathKeeper.offerMeasured(run, flows, excess > 0 ? excess / shortest : 0, paths);
    } else {
      PathKeeper.offer(run, flows, paths);
    }
  }

  @Override
  public Map<String, Long> counts() {
    return Map.of("qpSweeps", paths.sweeps(), "paths", (long) paths.pathCount());
  }
}
