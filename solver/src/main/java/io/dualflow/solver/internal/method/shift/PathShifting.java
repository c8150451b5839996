package io.dualflow.solver.internal.method.shift;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.method.FlowMethodProvider;
import io.dualflow.solver.internal.paths.ArcPrices;
import io.dualflow.solver.internal.paths.JointStep;
import io.dualflow.solver.internal.paths.PieceBalancer;
import io.dualflow.solver.internal.paths.PieceStore;
import io.dualflow.solver.internal.paths.RouteChoices;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.method.Phase;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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
          List.of(),
          1e-5,
          (run, settings) -> new PathShifting(run));

  /** Balancing aims to leave this share of the excess, since new paths will upset it anyway. */
  private static final double AIM = 0.1;

  /** Once its budget is spent, balancing settles for this multiple of its aim. */
  private static final double SETTLE = 7;

  /** The budget, in arcs visited for each commodity: about the cost of a few oracle calls. */
  private static final long BUDGET = 200;

  /** The paths that gain too little to be worth a column hold at most this share of the excess. */
  private static final double IGNORED = 0.5;

  private static final long GROWN_BUDGET = 20_000_000;
  private static final int REVIEW_EVERY = 10;

  /** In an iteration. A sample of this size corrects the prices as well, in far less memory. */
  private static final double MOST_NEW_PATHS = 150_000;

  private static final double ROUNDING = 1e-15;
  private static final int COMMODITIES_PER_ROUND = 25_000;
  private static final int MOST_ROUNDS = 60;

  /** Flows that pay this multiple of their cost fill some arcs to about 98% or more. */
  private static final double SATURATED = 50;

  private static final int JOINT_STEPS = 3;

  private final FlowRun run;
  private final PieceStore routes;
  private final RouteChoices choices;
  private final ArcPrices arcs;
  private final PieceBalancer balancer;
  private final double[] flows;
  private final double[] prices;

  /** Both exist only once a saturated network has slowed the sweeps. */
  private @Nullable JointStep jointStep;

  private double[] levelPrices = new double[0];
  private long budget;
  private double aim = AIM;
  private int iterations;
  private int thinnings;

  /** How many commodities had a use for a new path in the last call. */
  private double wanted;

  private double gapAtReview = Double.POSITIVE_INFINITY;

  /** What the flows pay at their prices, and how much of it shortest paths would save. */
  private double paid;

  private double excess;

  private PathShifting(FlowRun run) {
    this.run = run;
    ArcCosts costs = run.problem().costs();
    flows = new double[costs.arcCount()];
    prices = new double[flows.length];
    routes = new PieceStore(run.problem().demand(), run.pieces());
    choices = new RouteChoices(routes, flows.length);
    arcs = new ArcPrices(run);
    balancer = new PieceBalancer(choices, arcs, flows.length);
    wanted = routes.commodityCount();
    budget = BUDGET * (routes.commodityCount() + 5L * flows.length);
  }

  /**
   * Gives each commodity its first path. Where they are many, they get it in rounds of growing
   * size, each at the prices that the earlier rounds predict, so that far fewer have to move
   * afterwards.
   */
  @Override
  public void start() {
    arcs.reset(flows, prices);
    int rounds =
        Math.max(1, Math.min(MOST_ROUNDS, routes.commodityCount() / COMMODITIES_PER_ROUND));
    double uncongested = admit(1.0 / (rounds * rounds));
    for (int round = 2; round <= rounds; round++) {
      admit((double) (round * round) / (rounds * rounds));
    }
    // No excess is known yet, so a part of the cost of congestion stands in for it.
    excess = Math.max(0, paid - uncongested) / (2 * rounds * rounds);
    findShorterPaths(true);
  }

  /** Routes the commodities up to this share, and prices their flows scaled to the whole. */
  private double admit(double share) {
    double shortest = run.findPieces(prices, routes.cutoffsToAdmit(share), routes);
    run.clock().resume(Phase.QP);
    routes.load(flows);
    for (int arc = 0; arc < flows.length; arc++) {
      flows[arc] /= share;
    }
    price(false);
    return shortest;
  }

  @Override
  public void iterate() {
    run.clock().enter(Phase.QP);
    choices.read();
    balancer.balance(
        aim * excess + ROUNDING * paid, SETTLE * aim * excess, budget, SolveContext.of(run).stop());
    if (jointStep != null) {
      stepJointly(jointStep);
    }
    choices.write();
    routes.load(flows);
    price(true);
    // Near a limit, a flow's last digit moves its price so far that the paths are no longer level,
    // and the bound suffers. The tangents' prices are level; the true ones give the relative gap.
    boolean level = jointStep != null && iterations % 2 == 0;
    if (level) {
      System.arraycopy(levelPrices, 0, prices, 0, prices.length);
      paid = Dense.SCALAR.dot(prices, flows, 0, flows.length);
    }
    findShorterPaths(!level);
    run.countDescentStep();
    if (++iterations % REVIEW_EVERY == 0) {
      review();
    }
  }

  private void stepJointly(JointStep step) {
    arcs.redraw();
    for (int i = 0; i < JOINT_STEPS; i++) {
      SolveContext.of(run).stop().check();
      step.take(GROWN_BUDGET);
    }
    for (int arc = 0; arc < levelPrices.length; arc++) {
      levelPrices[arc] = Math.max(run.problem().costs().minimumPrice(arc), arcs.price(arc));
    }
  }

  /**
   * A gap that falls slowly means bad conditioning, which needs longer runs of momentum, or near
   * saturation joint steps.
   */
  private void review() {
    boolean slow = run.gap() > gapAtReview / 2;
    boolean stuck = slow || (run.gap() == Double.POSITIVE_INFINITY && iterations > REVIEW_EVERY);
    if (stuck && jointStep == null && paid > SATURATED * Math.abs(run.lower())) {
      jointStep = new JointStep(choices, arcs, flows.length, SolveContext.of(run).stop());
      levelPrices = new double[flows.length];
    } else if (slow) {
      aim /= 4;
      budget = Math.max(budget, Math.min(4 * budget, GROWN_BUDGET));
    }
    gapAtReview = run.gap();
  }

  private void price(boolean movingCeilings) {
    run.clock().enter(Phase.SIGMA);
    if (movingCeilings) {
      arcs.moveCeilings(flows);
    }
    arcs.reset(flows, prices);
    paid = Dense.SCALAR.dot(prices, flows, 0, flows.length);
  }

  private void findShorterPaths(boolean atOwnPrices) {
    run.clock().resume(Phase.QP);
    double margin = IGNORED * excess / Math.max(1, routes.commodityCount());
    double[] cutoffs = routes.cutoffsAt(prices, margin);
    double share = Math.min(1, MOST_NEW_PATHS / wanted);
    if (share < 1) {
      routes.thinCutoffs(share, ++thinnings);
    }
    int known = routes.pathCount();
    double shortest;
    try {
      shortest = run.findPieces(prices, cutoffs, routes);
    } catch (StopSignal.Stopped stopped) {
      // The flows were whole before the call, and may be the only ones so far.
      run.offerFlows(flows);
      throw stopped;
    }
    wanted = (routes.pathCount() - known) / share;
    excess = Math.max(0, paid - shortest);
    if (atOwnPrices && arcs.areMarginalCosts()) {
      run.offerMeasuredFlows(flows, excess > 0 ? excess / shortest : 0);
    } else {
      run.offerFlows(flows);
    }
  }

  @Override
  public Map<String, Long> counts() {
    return Map.of("qpSweeps", balancer.sweeps(), "paths", (long) routes.pathCount());
  }
}
