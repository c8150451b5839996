package io.dualflow.oracle.graph;

import io.dualflow.oracle.internal.sort.Buckets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Immutable commodities, grouped by source. A <em>group</em> is one source with its commodities,
 * which are numbered from {@code firstCommodity(group)} to {@code firstCommodity(group + 1) - 1}.
 */
public final class Demand {
  private final int[] sources;
  private final int[] firstCommodity;
  private final int[] destinations;
  private final double[] amounts;

  /**
   * Groups a list of trips, and keeps none of the arrays. Trips of zero amount or from a node to
   * itself are left out, and those between the same two nodes are added up.
   *
   * @throws IllegalArgumentException if the lengths differ, a node is out of range, or an amount is
   *     negative or not finite
   */
  public Demand(int nodeCount, int[] origins, int[] destinations, double[] amounts) {
    if (origins.length != destinations.length || origins.length != amounts.length) {
      throw new IllegalArgumentException("origins, destinations and amounts differ in length");
    }
    Buckets.checkRange("origin", origins, nodeCount);
    Buckets.checkRange("destination", destinations, nodeCount);
    Buckets byOrigin = new Buckets(origins, nodeCount);
    IntArrayList groupSources = new IntArrayList();
    IntArrayList groupStarts = new IntArrayList();
    int[] keptDestinations = new int[origins.length];
    double[] keptAmounts = new double[origins.length];
    int[] latestCommodity = new int[nodeCount];
    Arrays.fill(latestCommodity, -1);
    int count = 0;
    for (int origin = 0; origin < nodeCount; origin++) {
      int start = count;
      for (int i = byOrigin.first[origin]; i < byOrigin.first[origin + 1]; i++) {
        int destination = destinations[byOrigin.items[i]];
        double amount = checked(amounts[byOrigin.items[i]]);
        if (amount == 0 || destination == origin) {
          continue;
        }
        if (latestCommodity[destination] < start) {
          latestCommodity[destination] = count;
          keptDestinations[count++] = destination;
        }
        keptAmounts[latestCommodity[destination]] += amount;
      }
      if (count > start) {
        groupSources.add(origin);
        groupStarts.add(start);
      }
    }
    groupStarts.add(count);
    this.sources = groupSources.toIntArray();
    this.firstCommodity = groupStarts.toIntArray();
    this.destinations = Arrays.copyOf(keptDestinations, count);
    this.amounts = Arrays.copyOf(keptAmounts, count);
  }

  private static double checked(double amount) {
    if (!(amount >= 0 && Double.isFinite(amount))) {
      throw new IllegalArgumentException("a demand is " + amount + "; it must be finite and >= 0");
    }
    return amount;
  }

  /** The number of nodes that send anything. */
  public int groupCount() {
    return sources.length;
  }

  /** The number of pairs of distinct nodes that have trips. */
  public int commodityCount() {
    return destinations.length;
  }

  /** The node at which all the group's paths start. Sources rise with the groups' numbers. */
  public int source(int group) {
    return sources[group];
  }

  /** The first commodity of {@code group}; {@code groupCount()} gives the end. */
  public int firstCommodity(int group) {
    return firstCommodity[group];
  }

  /** The node at which the commodity's paths end; never its source. */
  public int destination(int commodity) {
    return destinations[commodity];
  }

  /** The flow to be sent: positive, and in the unit of the arcs' flows. */
  public double amount(int commodity) {
    return amounts[commodity];
  }
}
