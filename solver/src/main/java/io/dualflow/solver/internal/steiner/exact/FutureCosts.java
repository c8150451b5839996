package io.dualflow.solver.internal.steiner.exact;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.steiner.bound.DualAscent;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;

/**
 * Lower bounds, from a dual ascent, on what is missing from a subtree that joins a node to a set of
 * terminals. The rest of the tree leads from the root to that node and to the other terminals. It
 * pays each commodity's highest multiplier among those, and reduced costs on the way to the node.
 * Allocates only at the start; one thread.
 */
final class FutureCosts {
  final double[] fromRoot;

  /** The bound on a whole tree. */
  final double bound;

  private final int width;
  private final double[] multipliers;
  private final double[] highest;

  /** For each commodity, the other terminals that have a multiplier of it, the highest first. */
  private final int[][] rivals;

  private final int[] terminals;

  /** For the set at hand: its commodities, and the highest multiplier of each outside it. */
  private final int[] commodities = new int[Long.SIZE];

  private final double[] floors = new double[Long.SIZE];
  private int count;
  private double outside;

  FutureCosts(SteinerGraph graph, StopSignal stop) {
    DualAscent ascent = new DualAscent(graph, stop);
    bound = ascent.bound;
    terminals = graph.terminals;
    width = terminals.length;
    multipliers = new double[graph.nodeCount * width];
    ascent.forEachMultiplier((place, node, value) -> multipliers[node * width + place] = value);
    fromRoot = graph.distancesFrom(terminals[0], ascent.reducedCosts);
    highest = new double[width];
    rivals = new int[width][];
    for (int place = 1; place < width; place++) {
      int own = place;
      highest[own] = at(terminals[own], own);
      rivals[own] =
          IntStream.range(1, width).filter(j -> j != own && at(terminals[j], own) > 0).toArray();
      IntArrays.quickSort(
          rivals[own], (a, b) -> Double.compare(at(terminals[b], own), at(terminals[a], own)));
    }
  }

  private double at(int node, int place) {
    return multipliers[node * width + place];
  }

  /** Takes up a set, which has bit {@code k} for the terminal at place {@code k}. */
  void select(long set) {
    count = 0;
    outside = 0;
    for (int place = 1; place < width; place++) {
      if ((set >> place & 1) == 0) {
        outside += highest[place];
        continue;
      }
      int[] order = rivals[place];
      int first = 0;
      while (first < order.length && (set >> order[first] & 1) != 0) {
        first++;
      }
      floors[count] = first < order.length ? at(terminals[order[first]], place) : 0;
      commodities[count++] = place;
    }
  }

  double of(int node) {
    double total = outside + fromRoot[node];
    for (int i = 0; i < count; i++) {
      double own = at(node, commodities[i]);
      total += own > floors[i] ? own : floors[i];
    }
    return total;
  }

  /** How much of {@link #bound} the set's subtree at this node accounts for. It adds up by set. */
  double covered(int node) {
    double total = 0;
    for (int i = 0; i < count; i++) {
      total += highest[commodities[i]] - at(node, commodities[i]);
    }
    return total;
  }
}
