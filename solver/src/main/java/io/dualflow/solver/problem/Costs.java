package io.dualflow.solver.problem;

import io.dualflow.oracle.internal.plugin.Registry;
import io.dualflow.oracle.registry.UnknownNameException;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.cost.BprCosts;
import io.dualflow.solver.cost.KleinrockCosts;
import io.dualflow.solver.cost.LinearCosts;
import java.util.List;

/** The costs that can be chosen by name. */
public final class Costs {
  private static final Registry<CostProvider> REGISTRY =
      new Registry<>(
          CostProvider.class,
          CostProvider::name,
          List.of(new Bpr(), new Kleinrock(), new Linear()));

  private Costs() {}

  /** The built-in costs, then those found on the class path. */
  public static List<String> names() {
    return REGISTRY.names();
  }

  /** Whether the cost comes with dualflow, and not from a user's jar. */
  public static boolean isBuiltIn(String name) {
    return REGISTRY.isBuiltIn(name);
  }

  static CostProvider named(String name) {
    return REGISTRY
        .named(name)
        .orElseThrow(() -> new UnknownNameException("cost", name, REGISTRY.names()));
  }

  private static double unitCost(Link link, double tollWeight, double distanceWeight) {
    double cost = link.freeFlowTime() + tollWeight * link.toll() + distanceWeight * link.length();
    if (cost < 0) {
      throw new InputException(
          "link "
              + link.from()
              + " -> "
              + link.to()
              + " has a negative cost with its toll; lower the toll weight");
    }
    return cost;
  }

  private static final class Bpr implements CostProvider {
    @Override
    public String name() {
      return "bpr";
    }

    @Override
    public ArcCosts create(List<Link> links, double tollWeight, double distanceWeight) {
      double[] base = new double[links.size()];
      double[] scale = new double[links.size()];
      double[] capacity = new double[links.size()];
      double[] power = new double[links.size()];
      for (int arc = 0; arc < base.length; arc++) {
        Link link = links.get(arc);
        base[arc] = unitCost(link, tollWeight, distanceWeight);
        if (link.isCongestible()) {
          scale[arc] = link.freeFlowTime() * link.b();
          capacity[arc] = link.capacity();
          power[arc] = link.power();
        } else if (link.power() == 0) {
          base[arc] += link.freeFlowTime() * link.b();
        }
      }
      return new BprCosts(base, scale, capacity, power);
    }
  }

  private static final class Kleinrock implements CostProvider {
    @Override
    public String name() {
      return "kleinrock";
    }

    @Override
    public boolean admits(Link link) {
      return link.capacity() > 0;
    }

    @Override
    public ArcCosts create(List<Link> links, double tollWeight, double distanceWeight) {
      return new KleinrockCosts(links.stream().mapToDouble(Link::capacity).toArray());
    }
  }

  private static final class Linear implements CostProvider {
    @Override
    public String name() {
      return "linear";
    }

    @Override
    public boolean admits(Link link) {
      return link.capacity() > 0;
    }

    @Override
    public ArcCosts create(List<Link> links, double tollWeight, double distanceWeight) {
      return new LinearCosts(
          links.stream().mapToDouble(link -> unitCost(link, tollWeight, distanceWeight)).toArray(),
          links.stream().mapToDouble(Link::capacity).toArray());
    }
  }
}
