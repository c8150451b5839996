package io.dualflow.solver.internal.verify;

import static io.dualflow.solver.internal.format.text.Numbers.brief;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.VehicleClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Checks all that link flows can show, and computes both bounds. */
public final class FlowCheck {
  /** Flows with the demand that they must carry: one class's, or all if only the total is known. */
  private record Load(
      String prefix, Demand demand, LinkFlows links, IntToDoubleFunction surcharge) {}

  private final FlowProblem problem;
  private final ArcCosts costs;
  private final FlowAnswer answer;
  private final Audit audit;
  private final List<Load> loads = new ArrayList<>();

  /** The total by arc, moved within its bounds where only rounding took it outside. */
  private final double[] flows;

  public FlowCheck(FlowProblem problem, FlowAnswer answer, Audit audit) {
    this.problem = problem;
    this.answer = answer;
    this.audit = audit;
    costs = problem.costs();
    flows = new double[costs.arcCount()];
    for (int k = 0; k < answer.classes.size(); k++) {
      VehicleClass vehicles = problem.classes().get(k);
      loads.add(
          new Load(
              Names.prefix(problem, k),
              vehicles.demand(),
              answer.classes.get(k),
              vehicles::surcharge));
    }
    if (loads.isEmpty()) {
      loads.add(new Load("", problem.demand(), answer.total, this::highestSurcharge));
    }
  }

  private double highestSurcharge(int arc) {
    return problem.classes().stream().mapToDouble(c -> c.surcharge(arc)).max().orElse(0);
  }

  /** The checks that need no search, and the objective. */
  public void checkLinksAndNodes() {
    loads.forEach(this::checkLoad);
    if (!answer.classes.isEmpty()) {
      compare(problem, LinkFlows.sum(answer.classes), "its classes", answer.total, "", audit);
    }
    checkLimits();
    audit.objective = costs.totalValue(flows);
    for (Load load : loads) {
      audit.objective += paid(load, arc -> 0, load.links.flows);
    }
  }

  /** Adds to the audit, which may have failures from reading and from paths already. */
  public void run() {
    checkLinksAndNodes();
    DualBound marginal = boundAtMarginalCosts();
    DualBound given = answer.prices.length == 0 ? marginal : new DualBound(problem, answer.prices);
    audit.lower = Math.max(marginal.value(), given.value());
    if (audit.passed()) {
      loads.forEach(this::checkReach);
    }
    checkPayment(marginal, "their own marginal costs");
    checkPayment(given, "the given prices");
    if (audit.passed()) {
      conclude(marginal);
    } else {
      blameInstance(given);
    }
  }

  private void checkLoad(Load load) {
    NodeBalance balance = new NodeBalance(problem, load.demand, load.prefix);
    boolean[] open = new boolean[load.links.flows.length];
    for (int arc = 0; arc < flows.length; arc++) {
      open[problem.linkOf(arc)] = true;
    }
    for (int link = 0; link < open.length; link++) {
      double flow = load.links.flows[link];
      if (!open[link] && Math.abs(flow) > balance.drift()) {
        audit.fail(
            load.prefix + Names.link(problem, link) + " is closed, but carries " + brief(flow));
      }
    }
    balance.check(load.links.flows, load.links.errors, audit);
  }

  /** Requires that on each link {@code parts}, which are called {@code what}, make up the whole. */
  static void compare(
      FlowProblem problem,
      LinkFlows parts,
      String what,
      LinkFlows whole,
      String prefix,
      Audit audit) {
    double mean = Arrays.stream(whole.flows).map(Math::abs).average().orElse(0);
    for (int link = 0; link < whole.flows.length; link++) {
      double flow = whole.flows[link];
      double slack =
          parts.errors[link]
              + whole.errors[link]
              + NodeBalance.ARITHMETIC * (Math.abs(flow) + mean);
      if (!(Math.abs(parts.flows[link] - flow) <= slack)) {
        audit.fail(
            prefix
                + Names.link(problem, link)
                + " carries "
                + brief(flow)
                + ", but "
                + what
                + " add up to "
                + brief(parts.flows[link]));
      }
    }
  }

  private void checkLimits() {
    for (int arc = 0; arc < flows.length; arc++) {
      int link = problem.linkOf(arc);
      flows[arc] = Math.max(0, answer.total.flows[link]);
      if (Double.isFinite(costs.value(arc, flows[arc]))) {
        continue;
      }
      double limit = costs.flowLimit(arc);
      boolean hard = DualBound.isHardLimit(costs, arc);
      if (hard && Double.isFinite(costs.value(arc, flows[arc] - answer.total.errors[link]))) {
        flows[arc] = limit;
      } else {
        audit.fail(
            Names.link(problem, link)
                + " carries "
                + brief(flows[arc])
                + (flows[arc] < limit
                    ? ", at which its cost overflows"
                    : hard
                        ? ", which is "
                            + brief(flows[arc] - limit)
                            + " over its capacity of "
                            + brief(limit)
                        : ", and must stay below its capacity of " + brief(limit)));
      }
    }
  }

  private DualBound boundAtMarginalCosts() {
    double[] prices = new double[answer.total.flows.length];
    for (int arc = 0; arc < flows.length; arc++) {
      prices[problem.linkOf(arc)] = costs.slope(arc, flows[arc]);
    }
    return new DualBound(problem, prices);
  }

  /** A commodity is missed only if it is too large to hide in the flows that were rounded to 0. */
  private void checkReach(Load load) {
    double[] own = load.links.flows;
    double hidden = NodeBalance.ARITHMETIC * Arrays.stream(own).max().orElse(0);
    for (int link = 0; link < own.length; link++) {
      hidden += own[link] > 0 ? 0 : load.links.errors[link];
    }
    String commodity =
        Reach.stranded(problem, load.demand, arc -> own[problem.linkOf(arc)] > 0, hidden);
    if (commodity != null) {
      audit.fail(load.prefix + commodity + " has no path along links that carry flow");
    }
  }

  /** The sum over the arcs of price and surcharge, times an amount that is indexed by link. */
  private double paid(Load load, IntToDoubleFunction price, double[] amounts) {
    double paid = 0;
    for (int arc = 0; arc < flows.length; arc++) {
      paid +=
          (price.applyAsDouble(arc) + load.surcharge.applyAsDouble(arc))
              * Math.max(0, amounts[problem.linkOf(arc)]);
    }
    return paid;
  }

  /** By Fenchel's inequality, flows that pass this cost no less than the prices' lower bound. */
  private void checkPayment(DualBound bound, String prices) {
    for (int k = 0; k < loads.size() && audit.passed(); k++) {
      Load load = loads.get(k);
      double least = answer.classes.isEmpty() ? bound.shortestTotal() : bound.shortest[k];
      double paid = paid(load, arc -> bound.prices[arc], load.links.flows);
      double slack = paid(load, arc -> bound.prices[arc], load.links.errors);
      if (paid + slack < least * (1 - NodeBalance.ARITHMETIC)) {
        audit.fail(
            load.prefix
                + "the flows cannot carry every commodity: at "
                + prices
                + " they pay "
                + brief(paid)
                + ", and shortest paths would pay "
                + brief(least)
                + mostWanting(bound));
      }
    }
  }

  /** Names the link whose flow falls furthest short of its price, if one does. */
  private String mostWanting(DualBound bound) {
    String name = "";
    double most = NodeBalance.ARITHMETIC * bound.shortestTotal();
    for (int arc = 0; arc < flows.length; arc++) {
      double wanting = bound.prices[arc] * (costs.flowAt(arc, bound.prices[arc]) - flows[arc]);
      if (wanting > most && bound.prices[arc] > costs.slope(arc, flows[arc])) {
        most = wanting;
        name = "; " + Names.link(problem, problem.linkOf(arc)) + " carries the least for its price";
      }
    }
    return name;
  }

  private void conclude(DualBound marginal) {
    double paid = 0;
    double blur = 0;
    for (Load load : loads) {
      paid += paid(load, arc -> marginal.prices[arc], load.links.flows);
      blur += paid(load, arc -> marginal.prices[arc], load.links.errors);
    }
    // The checks have shown that only rounding can put the bounds the wrong way round.
    if (audit.objective < audit.lower * (1 - NodeBalance.ARITHMETIC)) {
      audit.remark(
          "as rounded, the flows cost less than the "
              + brief(audit.lower)
              + " that any routing must; the gap of 0 holds only to within their rounding");
    }
    audit.lower = Math.min(audit.lower, audit.objective);
    if (blur > NodeBalance.ARITHMETIC * audit.objective) {
      audit.remark(
          String.format(
              Locale.ROOT,
              "the flows are taken as rounded, by up to %.2g on a link, which may move the upper"
                  + " bound by %.2g",
              Arrays.stream(answer.total.errors).max().orElse(0),
              blur));
    }
    if (answer.classes.isEmpty()
        && IntStream.range(0, flows.length).anyMatch(arc -> highestSurcharge(arc) > 0)) {
      audit.remark(
          "the flows are not split by class, so the upper bound charges each link's flow as its"
              + " dearest class");
    } else if (!DualBound.hasHardLimits(costs)) {
      audit.relativeGap = paid > marginal.shortestTotal() ? paid / marginal.shortestTotal() - 1 : 0;
    }
    if (answer.prices.length == 0 && DualBound.hasHardLimits(costs)) {
      audit.remark("without prices, the lower bound ignores the capacities");
    }
  }

  /** An answer may have failed because there is none. */
  private void blameInstance(DualBound bound) {
    String commodity =
        Double.isFinite(bound.shortestTotal())
            ? null
            : Reach.stranded(problem, problem.demand(), arc -> true, 0);
    if (commodity != null) {
      audit.refuteInstance(commodity + " has no path in the network");
    } else if (answer.prices.length > 0) {
      bound.lookForOverload(audit);
    }
  }
}
