package io.dualflow.solver.problem;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.solver.cost.ArcCosts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A convex multicommodity flow problem: route all demand so that the sum of the arcs' costs is
 * least, with any {@link VehicleClass#surcharge surcharges}. Its arcs are the network's usable
 * links, in their order. Immutable.
 */
public final class FlowProblem implements Problem {
  private final Network network;
  private final String costName;
  private final int[] linkOfArc;
  private final Digraph graph;
  private final Demand demand;
  private final ArcCosts costs;
  private final List<VehicleClass> classes;
  private final @Nullable ClassCosts classCosts;

  /**
   * Applies the model, and leaves out the links that are closed or that its cost does not admit.
   *
   * @throws IllegalArgumentException if the cost's name is unknown, or a link's or trip's numbers
   *     are out of range
   * @throws InputException if a toll makes a link's cost negative, or the cost cannot do vehicle
   *     classes
   */
  public FlowProblem(Network network, FlowModel model) {
    this.network = network;
    CostProvider provider = Costs.named(model.cost());
    costName = provider.name();
    List<Link> open = new ArrayList<>();
    IntArrayList openIndices = new IntArrayList();
    for (int index = 0; index < network.links().size(); index++) {
      Link link = network.links().get(index);
      if (!link.isClosed() && provider.admits(link)) {
        open.add(link);
        openIndices.add(index);
      }
    }
    linkOfArc = openIndices.toIntArray();
    graph = network.graph(linkOfArc, model.throughZones());
    List<Trips> trips = network.classes();
    demand = Trips.demand(trips, model, graph.nodeCount());
    if (trips.size() == 1) {
      Trips only = trips.get(0);
      costs = provider.create(open, model.tollWeight(only), model.distanceWeight(only));
      classes = List.of(new VehicleClass(demand, new double[0]));
      classCosts = null;
      return;
    }
    classCosts = new ClassCosts(provider, open, trips, model);
    costs = classCosts.shared;
    VehicleClass[] each = new VehicleClass[trips.size()];
    for (int k = 0; k < each.length; k++) {
      Demand own = Trips.demand(List.of(trips.get(k)), model, graph.nodeCount());
      each[k] = new VehicleClass(own, classCosts.surcharges[k]);
    }
    classes = List.of(each);
  }

  private FlowProblem(FlowProblem original, int[] linkOfArc, Demand demand, ArcCosts costs) {
    network = original.network;
    costName = original.costName;
    this.linkOfArc = linkOfArc;
    graph = original.graph;
    this.demand = demand;
    this.costs = costs;
    classes = List.of(new VehicleClass(demand, new double[0]));
    classCosts = null;
  }

  /**
   * The same arcs and demand under other costs. {@link #costName} stays as it is.
   *
   * @throws IllegalArgumentException if the costs are for another number of arcs, or if there are
   *     several classes, whose costs must come from a {@link CostProvider}
   */
  public FlowProblem withCosts(ArcCosts otherCosts) {
    if (classCosts != null) {
      throw new IllegalArgumentException("vehicle classes take their costs from a CostProvider");
    }
    if (otherCosts.arcCount() != costs.arcCount()) {
      throw new IllegalArgumentException(
          "the costs are for "
              + otherCosts.arcCount()
              + " arcs, but the problem has "
              + costs.arcCount());
    }
    return new FlowProblem(this, linkOfArc, demand, otherCosts);
  }

  /**
   * Internal: what a method gets in place of several classes. Its costs go on past the graph's
   * arcs, with a fixed price for each of {@code extraArcs}, and its demand need not lie on the
   * graph.
   */
  public FlowProblem asOneClass(Demand joined, int[] extraArcs, double[] extraPrices) {
    int[] links = Arrays.copyOf(linkOfArc, linkOfArc.length + extraArcs.length);
    for (int i = 0; i < extraArcs.length; i++) {
      links[linkOfArc.length + i] = linkOfArc[extraArcs[i]];
    }
    ArcCosts extended = Objects.requireNonNull(classCosts).withExtraArcs(extraArcs, extraPrices);
    return new FlowProblem(this, links, joined, extended);
  }

  /** The network as it was given, with the links that are no arcs. */
  public Network network() {
    return network;
  }

  @Override
  public String name() {
    return network.name();
  }

  @Override
  public String size() {
    return graph.nodeCount()
        + " nodes, "
        + graph.arcCount()
        + " arcs, "
        + commodityCount()
        + " commodities"
        + (classes.size() > 1 ? " in " + classes.size() + " classes" : "");
  }

  private long commodityCount() {
    long count = 0;
    for (VehicleClass vehicles : classes) {
      count += vehicles.demand().commodityCount();
    }
    return count;
  }

  @Override
  public String costName() {
    return costName;
  }

  /**
   * The usable links as arcs. {@link #linkOf} and {@link #nodeId} lead back to the file's terms.
   */
  public Digraph graph() {
    return graph;
  }

  /**
   * The trips between nodes of {@link #graph}, with the demand scale applied. It is the sum of all
   * classes.
   */
  public Demand demand() {
    return demand;
  }

  /**
   * Indexed by the arcs of {@link #graph}, with the model's weights applied. They are costs of all
   * classes' flow together, and each arc has the weights of the class that pays least there.
   */
  public ArcCosts costs() {
    return costs;
  }

  /** The vehicle classes, in the order of their trips. An ordinary problem has one. */
  public List<VehicleClass> classes() {
    return classes;
  }

  /** The place of an arc in {@link Network#links}. */
  public int linkOf(int arc) {
    return linkOfArc[arc];
  }

  /** The file's id for a node of {@link #graph}. */
  public long nodeId(int node) {
    return network.nodeId(node);
  }
}
