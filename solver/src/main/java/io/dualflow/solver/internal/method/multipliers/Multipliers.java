package io.dualflow.solver.internal.method.multipliers;

import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import java.util.Map;

/**
 * What {@code shift} does under hard capacities: the method of multipliers, whose smooth problems
 * are balanced on paths, roughly. Allocates only to grow.
 */
public final class Multipliers implements Method {
  /** No repair aims further below a capacity than this share of it. */
  private static final double WIDEST_MARGIN = 0.01;

  private final FlowRun run;
  private final ArcCosts costs;
  private final MultiplierSettings settings;
  private final PathSettings pathSettings;
  private final Penalties penalties;
  private final Routing routing;
  private final Repair repair;
  private final double[] prices;
  private final double wantedGap;
  private long iterations;
  private long repairAllowedAt;
  private long repairDueAt;

  /** What shortest paths would save at the prices. */
  private double excess;

  /** The multipliers times the flows' distances from the capacities, summed. */
  private double residual;

  /** About the cost that the flows would have after a repair. */
  private double promised;

  public Multipliers(FlowRun run, MultiplierSettings settings, PathSettings pathSettings) {
    this.run = run;
    this.settings = settings;
    this.pathSettings = pathSettings;
    costs = run.problem().costs();
    penalties = new Penalties(costs, settings);
    routing = new Routing(run, penalties.penalized, pathSettings);
    repair = new Repair(costs, penalties, routing, settings);
    prices = new double[costs.arcCount()];
    wantedGap = SolveContext.of(run).gap();
    repairDueAt = settings.repairAfter();
  }

  @Override
  public void start() {
    penalties.writePrices(prices);
    routing.start(prices);
    penalties.scaleTo(routing.flows);
    if (run.upper() == Double.POSITIVE_INFINITY) {
      penalties.apply(0, 1);
      excess = routing.findShorterPaths(routing.ownPrices(), 0);
    }
  }

  @Override
  public void iterate() {
    updateMultipliers();
    penalties.writePrices(prices);
    excess = routing.findShorterPaths(prices, excess / settings.strictness());
    measure();
    penalties.follow(routing.flows);
    penalties.adapt(routing.flows);
    run.countDescentStep();
    iterations++;
    if (run.gap() > wantedGap && run.infeasibility() == null) {
      repairIfDue();
    }
  }

  private void updateMultipliers() {
    double aim = pathSettings.aim() / settings.strictness() * Math.max(excess, residual);
    routing.begin();
    for (int update = 0; update < settings.updates(); update++) {
      penalties.apply(0, 1);
      routing.balance(aim, pathSettings.settle() * aim, 1);
      penalties.update(routing.flows);
    }
    routing.end();
  }

  private void measure() {
    residual = 0;
    promised = 0;
    for (int arc = 0; arc < prices.length; arc++) {
      double unitCost = costs.minimumPrice(arc);
      promised += unitCost * routing.flows[arc];
      if (prices[arc] > unitCost) {
        double miss = (prices[arc] - unitCost) * (routing.flows[arc] - costs.flowLimit(arc));
        residual += Math.abs(miss);
        promised += Math.max(0, miss);
      }
    }
  }

  /** A repair that could end the solve is due at once. Others give a bound on the way. */
  private void repairIfDue() {
    double wanted = wantedGap * Math.max(0, run.lower());
    double left = promised - run.lower();
    boolean near = left <= settings.repairAt() * wanted && iterations >= repairAllowedAt;
    if (near || iterations >= repairDueAt) {
      double margin = settings.margin() * Math.max(wanted, left) / costs.totalConjugate(prices);
      repair.attempt(margin < WIDEST_MARGIN ? margin : WIDEST_MARGIN);
      repairAllowedAt = iterations + repair.attempts();
      repairDueAt = Math.max(repairDueAt, 2 * iterations);
    }
  }

  @Override
  public Map<String, Long> counts() {
    return Map.of(
        "qpSweeps", routing.paths.sweeps(),
        "paths", (long) routing.paths.pathCount(),
        "repairs", repair.attempts());
  }
}
