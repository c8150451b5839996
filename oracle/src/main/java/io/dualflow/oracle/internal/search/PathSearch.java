package io.dualflow.oracle.internal.search;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import java.util.Arrays;

/**
 * A reusable search for the shortest paths from one source. It allocates nothing after it is made,
 * and belongs to one thread.
 */
public abstract class PathSearch {
  final Digraph graph;
  final Demand demand;
  final double[] distance;
  final int[] parentSlot;

  PathSearch(Digraph graph, Demand demand) {
    this.graph = graph;
    this.demand = demand;
    distance = new double[graph.nodeCount()];
    parentSlot = new int[graph.nodeCount()];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
  }

  /**
   * Finds shortest paths from the source of {@code group} to at least its destinations.
   *
   * @param slotLengths lengths in the order of {@link Digraph#toSlotOrder}
   */
  public abstract void run(int group, double[] slotLengths);

  /** The distance to a destination of the last run. */
  public final double distance(int node) {
    return distance[node];
  }

  /** The slot of the last arc on the path to {@code node}, which must not be the source. */
  public final int parentSlot(int node) {
    return parentSlot[node];
  }
}
