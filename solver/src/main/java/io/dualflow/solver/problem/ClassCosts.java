package io.dualflow.solver.problem;

import io.dualflow.solver.cost.ArcCosts;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits the costs of several classes into a part that they share and a surcharge for each. It asks
 * only the {@link CostProvider}, so it serves any cost to which the weights add a fixed price.
 */
final class ClassCosts {
  private static final double ROUNDING = 1e-9;

  private final CostProvider provider;

  /** Under weights of 1, each costs what it costs the class that pays least for it. */
  private final List<Link> cheapestLinks = new ArrayList<>();

  final ArcCosts shared;

  /** By class and arc. */
  final double[][] surcharges;

  ClassCosts(CostProvider provider, List<Link> links, List<Trips> classes, FlowModel model) {
    this.provider = provider;
    List<ArcCosts> own = new ArrayList<>();
    for (Trips trips : classes) {
      own.add(provider.create(links, model.tollWeight(trips), model.distanceWeight(trips)));
    }
    surcharges = new double[classes.size()][links.size()];
    for (int arc = 0; arc < links.size(); arc++) {
      int cheapest = cheapest(own, arc);
      cheapestLinks.add(weighted(links.get(arc), classes.get(cheapest), model));
      for (int k = 0; k < surcharges.length; k++) {
        surcharges[k][arc] = own.get(k).minimumPrice(arc) - own.get(cheapest).minimumPrice(arc);
      }
    }
    shared = provider.create(cheapestLinks, 1, 1);
    for (int k = 0; k < surcharges.length; k++) {
      requireFixedDifference(own.get(k), surcharges[k]);
    }
  }

  private static int cheapest(List<ArcCosts> own, int arc) {
    int cheapest = 0;
    for (int k = 1; k < own.size(); k++) {
      cheapest = own.get(k).minimumPrice(arc) < own.get(cheapest).minimumPrice(arc) ? k : cheapest;
    }
    return cheapest;
  }

  private static Link weighted(Link link, Trips trips, FlowModel model) {
    return new Link(
        link.from(),
        link.to(),
        link.capacity(),
        model.distanceWeight(trips) * link.length(),
        link.freeFlowTime(),
        link.b(),
        link.power(),
        model.tollWeight(trips) * link.toll());
  }

  /** A user's cost may use the weights in any way, so the split is tried on half-full links. */
  private void requireFixedDifference(ArcCosts own, double[] surcharge) {
    for (int arc = 0; arc < surcharge.length; arc++) {
      double capacity = cheapestLinks.get(arc).capacity();
      double flow = capacity > 0 && Double.isFinite(capacity) ? capacity / 2 : 1;
      double price = own.slope(arc, flow);
      if (Math.abs(price - shared.slope(arc, flow) - surcharge[arc]) > ROUNDING * price) {
        throw refusal("its toll and distance weights do more than add a fixed price");
      }
    }
  }

  /** The shared costs, and then for each of {@code arcs} one more, with a fixed price. */
  ArcCosts withExtraArcs(int[] arcs, double[] prices) {
    List<Link> links = new ArrayList<>(cheapestLinks);
    for (int i = 0; i < arcs.length; i++) {
      Link link = links.get(arcs[i]);
      links.add(new Link(link.from(), link.to(), Double.POSITIVE_INFINITY, 0, prices[i], 0, 0, 0));
    }
    ArcCosts costs = provider.create(links, 1, 1);
    for (int i = 0; i < arcs.length; i++) {
      int extra = cheapestLinks.size() + i;
      if (!costs.isLinear(extra) || costs.minimumPrice(extra) != prices[i]) {
        throw refusal("a link without a limit or congestion does not cost just its free-flow time");
      }
    }
    return costs;
  }

  private InputException refusal(String reason) {
    return new InputException(
        "the cost " + provider.name() + " cannot do vehicle classes: " + reason);
  }
}
