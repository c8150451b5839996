package io.dualflow.solver.internal.generate;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;

/** A generated network before it has capacities. Node ids start at 1. */
public final class DraftNetwork {
  /** Routings under this many sets of random lengths are averaged, so that demand has choices. */
  private static final int ROUTINGS = 3;

  /** Up to this many arc scans, a plain search is done before vector code would be compiled. */
  private static final long PLAIN_SEARCH_SCANS = 10_000_000;

  public final Random random;

  private final int nodeCount;
  private final int zoneCount;
  private final IntArrayList tails = new IntArrayList();
  private final IntArrayList heads = new IntArrayList();
  private final DoubleArrayList times = new DoubleArrayList();
  private final IntArrayList origins = new IntArrayList();
  private final IntArrayList destinations = new IntArrayList();
  private final DoubleArrayList amounts = new DoubleArrayList();

  /** Paths may not pass through the first {@code zoneCount} nodes. */
  public DraftNetwork(int nodeCount, int zoneCount, long seed) {
    this.nodeCount = nodeCount;
    this.zoneCount = zoneCount;
    // Random's algorithm is specified, so a seed gives the same instance on every JVM.
    random = new Random(seed);
  }

  public void addArc(int tail, int head, double time) {
    tails.add(tail);
    heads.add(head);
    times.add(Math.rint(100 * time) / 100);
  }

  public void addBothWays(int a, int b, double time) {
    addArc(a, b, time);
    addArc(b, a, time);
  }

  /** Adds trips between random pairs of the first {@code ends} nodes. */
  public void addTrips(int count, int ends) {
    for (int trip = 0; trip < count; trip++) {
      int origin = random.nextInt(ends);
      origins.add(origin);
      destinations.add((origin + 1 + random.nextInt(ends - 1)) % ends);
      amounts.add(1 + random.nextInt(20));
    }
  }

  /** Adds trips between all pairs by a gravity model: the product of the two nodes' sizes. */
  public void addTripsBetweenAll() {
    int[] size = new int[nodeCount];
    Arrays.setAll(size, node -> 1 + random.nextInt(10));
    for (int origin = 0; origin < nodeCount; origin++) {
      for (int destination = 0; destination < nodeCount; destination++) {
        if (destination != origin) {
          origins.add(origin);
          destinations.add(destination);
          amounts.add(size[origin] * size[destination]);
        }
      }
    }
  }

  /** Gives each arc more capacity than one known routing needs, so both costs are feasible. */
  public Network build(String name) {
    double[] flows = knownRouting();
    double spare = Math.max(1, Arrays.stream(flows).average().orElse(0) / 2);
    Network.Builder network = new Network.Builder(name).firstThroughNode(zoneCount + 1L);
    for (int arc = 0; arc < flows.length; arc++) {
      long from = tails.getInt(arc) + 1L;
      long to = heads.getInt(arc) + 1L;
      double capacity = Math.ceil(flows[arc] * (1 + 0.3 * random.nextDouble()) + spare);
      double time = times.getDouble(arc);
      boolean connector = Math.min(from, to) <= zoneCount;
      network.link(
          connector
              ? new Link(from, to, 4 * capacity, 0, time, 0, 4, 0)
              : Link.standard(from, to, capacity, time));
    }
    for (int trip = 0; trip < amounts.size(); trip++) {
      network.trip(
          origins.getInt(trip) + 1L, destinations.getInt(trip) + 1L, amounts.getDouble(trip));
    }
    return network.build();
  }

  private double[] knownRouting() {
    boolean[] crossable = new boolean[nodeCount];
    Arrays.fill(crossable, zoneCount, nodeCount, true);
    Digraph graph = new Digraph(tails.toIntArray(), heads.toIntArray(), crossable);
    Demand demand =
        new Demand(
            nodeCount, origins.toIntArray(), destinations.toIntArray(), amounts.toDoubleArray());
    boolean small = (long) demand.groupCount() * graph.arcCount() <= PLAIN_SEARCH_SCANS;
    double[] lengths = new double[graph.arcCount()];
    double[] flows = new double[lengths.length];
    double[] total = new double[lengths.length];
    try (Oracle oracle = Oracles.create(small ? "l2que" : "auto", graph, demand, 1)) {
      for (int routing = 0; routing < ROUTINGS; routing++) {
        Arrays.setAll(lengths, arc -> times.getDouble(arc) * (0.3 + random.nextDouble()));
        oracle.route(lengths, flows);
        Arrays.setAll(total, arc -> total[arc] + flows[arc]);
      }
    }
    return Arrays.stream(total).map(sum -> sum / ROUTINGS).toArray();
  }
}
