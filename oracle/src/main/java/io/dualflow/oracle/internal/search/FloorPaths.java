package io.dualflow.oracle.internal.search;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Spares searches where lengths lie on a <em>floor</em>, and only a few rise above it. No distance
 * can then be below the floor's, so a path that is still that short is a shortest one. The floor is
 * the first lengths seen, or the last that went below it.
 *
 * <p>Allocates only to grow. Between two calls of {@link #prepare}, a group belongs to one thread.
 */
final class FloorPaths {
  private final Digraph graph;
  private final Demand demand;
  private final double[] floor;
  private final double[] floorDistance;

  /** For each commodity, the arcs of a path that is shortest on the floor. */
  private final IntArrayList[] known;

  private double[] lengths = new double[0];
  private boolean onNewFloor;

  /** Whether every group has its paths. A limit can end a call halfway. */
  private boolean complete;

  FloorPaths(Digraph graph, Demand demand) {
    this.graph = graph;
    this.demand = demand;
    floor = new double[graph.arcCount()];
    floorDistance = new double[demand.commodityCount()];
    known = new IntArrayList[floorDistance.length];
    Arrays.setAll(known, commodity -> new IntArrayList());
  }

  /** Starts a call at these lengths, which are by arc. */
  void prepare(double[] newLengths) {
    lengths = newLengths;
    onNewFloor = !complete;
    for (int arc = 0; arc < floor.length; arc++) {
      onNewFloor |= lengths[arc] < floor[arc];
    }
    if (onNewFloor) {
      complete = false;
      System.arraycopy(lengths, 0, floor, 0, floor.length);
    }
  }

  /** Ends a call that has served every group. */
  void finish() {
    complete = true;
  }

  /** Whether all the group's known paths are still shortest. */
  boolean serves(int group) {
    if (onNewFloor) {
      return false;
    }
    for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
      double length = 0;
      for (int i = 0; i < known[k].size(); i++) {
        length += lengths[known[k].getInt(i)];
      }
      if (length > floorDistance[k]) {
        return false;
      }
    }
    return true;
  }

  /** Buffers the known paths that beat their cutoffs, and returns demand times distance. */
  double report(int group, double[] cutoffs, PathBuffer paths) {
    double total = 0;
    for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
      total += demand.amount(k) * floorDistance[k];
      if (floorDistance[k] < cutoffs[k]) {
        paths.add(k, known[k].elements(), 0, known[k].size());
      }
    }
    return total;
  }

  /** Keeps those of a search's paths that are as short as on the floor. */
  void learn(int group, PathSearch tree) {
    for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
      int node = demand.destination(k);
      if (onNewFloor || tree.distance(node) <= floorDistance[k]) {
        floorDistance[k] = tree.distance(node);
        known[k].clear();
        while (node != demand.source(group)) {
          int arc = graph.arcAt(tree.parentSlot(node));
          known[k].add(arc);
          node = graph.tail(arc);
        }
        IntArrays.reverse(known[k].elements(), 0, known[k].size());
      }
    }
  }
}
