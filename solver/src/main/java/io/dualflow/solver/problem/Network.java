package io.dualflow.solver.problem;

import io.dualflow.oracle.graph.Digraph;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;

/** A network and its trips in a file's own terms, before a cost is chosen. Immutable. */
public final class Network {
  private final String name;
  private final List<Link> links;
  private final int[] tails;
  private final int[] heads;
  private final long[] nodeIds;
  private final long firstThroughNode;
  private final List<Trips> classes;

  private Network(Builder builder) {
    name = builder.name;
    links = List.copyOf(builder.links);
    tails = builder.tails.toIntArray();
    heads = builder.heads.toIntArray();
    nodeIds = builder.nodeIds.toLongArray();
    firstThroughNode = builder.firstThroughNode;
    classes = new ArrayList<>(builder.earlierClasses);
    classes.add(builder.presentClass());
  }

  /** What reports and messages call the network; for a file, its name without the extensions. */
  public String name() {
    return name;
  }

  /** The links in the file's order, closed ones included. */
  public List<Link> links() {
    return links;
  }

  /** The weight of tolls that the file itself asks for; of several classes, the first one's. */
  public double tollWeight() {
    return classes.get(0).tollWeight;
  }

  /** The weight of lengths that the file itself asks for; of several classes, the first one's. */
  public double distanceWeight() {
    return classes.get(0).distanceWeight;
  }

  /** At least one. */
  List<Trips> classes() {
    return classes;
  }

  long nodeId(int node) {
    return nodeIds[node];
  }

  Digraph graph(int[] openLinks, boolean throughZones) {
    boolean[] crossable = new boolean[nodeIds.length];
    for (int node = 0; node < crossable.length; node++) {
      crossable[node] = throughZones || nodeIds[node] >= firstThroughNode;
    }
    int[] openTails = new int[openLinks.length];
    int[] openHeads = new int[openLinks.length];
    for (int arc = 0; arc < openLinks.length; arc++) {
      openTails[arc] = tails[openLinks[arc]];
      openHeads[arc] = heads[openLinks[arc]];
    }
    return new Digraph(openTails, openHeads, crossable);
  }

  /** Collects links and trips. Node ids need not be small or consecutive. */
  public static final class Builder {
    private final String name;
    private final List<Link> links = new ArrayList<>();
    private final Long2IntOpenHashMap nodeOfId = new Long2IntOpenHashMap();
    private final LongArrayList nodeIds = new LongArrayList();
    private final IntArrayList tails = new IntArrayList();
    private final IntArrayList heads = new IntArrayList();
    private final IntArrayList origins = new IntArrayList();
    private final IntArrayList destinations = new IntArrayList();
    private final DoubleArrayList amounts = new DoubleArrayList();
    private final List<Trips> earlierClasses = new ArrayList<>();
    private long firstThroughNode;
    private double tollWeight;
    private double distanceWeight;
    private double demandScale = 1;

    /** Starts an empty network, which reports and messages will call {@code name}. */
    public Builder(String name) {
      this.name = name;
    }

    /** Paths may not pass through nodes with a lower id. */
    public Builder firstThroughNode(long id) {
      firstThroughNode = id;
      return this;
    }

    /**
     * The costs of a unit of toll and of length, in units of travel time, unless the {@link
     * FlowModel} has its own. Both start at 0.
     */
    public Builder weights(double toll, double distance) {
      tollWeight = toll;
      distanceWeight = distance;
      return this;
    }

    /** Multiplies all trips, unless the {@link FlowModel} has a demand scale of its own. */
    public Builder demandScale(double scale) {
      demandScale = FlowModel.checkedScale(scale);
      return this;
    }

    /**
     * Adds a link after the others, and its nodes if they are new. Parallel links and loops are
     * allowed.
     */
    public Builder link(Link link) {
      links.add(link);
      tails.add(node(link.from()));
      heads.add(node(link.to()));
      return this;
    }

    /**
     * Adds demand between two node ids. Trips between the same nodes add up. The amount is checked
     * when a problem is made.
     */
    public Builder trip(long origin, long destination, double amount) {
      origins.add(node(origin));
      destinations.add(node(destination));
      amounts.add(amount);
      return this;
    }

    /**
     * Ends a vehicle class and starts the next. The trips, weights and demand scale so far were the
     * ended one's; the new one starts without trips, with weights of 0 and a scale of 1.
     */
    public Builder nextClass() {
      earlierClasses.add(presentClass());
      origins.clear();
      destinations.clear();
      amounts.clear();
      return weights(0, 0).demandScale(1);
    }

    private Trips presentClass() {
      return new Trips(
          origins.toIntArray(),
          destinations.toIntArray(),
          amounts.toDoubleArray(),
          demandScale,
          tollWeight,
          distanceWeight);
    }

    /** Whether a link or trip so far names this node. */
    public boolean hasNode(long id) {
      return nodeOfId.containsKey(id);
    }

    private int node(long id) {
      int node = nodeOfId.getOrDefault(id, -1);
      if (node < 0) {
        node = nodeIds.size();
        nodeOfId.put(id, node);
        nodeIds.add(id);
      }
      return node;
    }

    /** A network of all that was added so far. Later additions do not change it. */
    public Network build() {
      return new Network(this);
    }
  }
}
