package io.dualflow.solver.internal.steiner.exact;

import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.stream.IntStream;

/**
 * For each set of terminals, a cost at which they can all be joined to terminals outside it, its
 * <em>witnesses</em>. A dearer subtree on that set is in no best tree: the pruning rule of
 * Hougardy, Silvanus and Vygen. Allocates to grow; one thread.
 */
final class SetBounds {
  private static final int ABSENT = -1;
  private static final int BYTES_PER_SET = 50;

  private final SteinerGraph graph;
  private final Budget budget;

  /** By terminal and node. */
  private final double[][] distances;

  /** For each node that was asked about, the terminals' places, the nearest first. */
  private final int[][] nearestFirst;

  private final Long2IntOpenHashMap ids = new Long2IntOpenHashMap();
  private final LongArrayList sets = new LongArrayList();
  private final LongArrayList witnesses = new LongArrayList();
  private final DoubleArrayList bounds = new DoubleArrayList();

  /** The shortest way from one of the set's terminals to another terminal, and that one. */
  private final DoubleArrayList exits = new DoubleArrayList();

  private final IntArrayList exitPlaces = new IntArrayList();

  SetBounds(SteinerGraph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    ids.defaultReturnValue(ABSENT);
    double[] lengths = SteinerGraph.byArc(graph.cost);
    distances = new double[graph.terminals.length][];
    for (int place = 0; place < distances.length; place++) {
      distances[place] = graph.distancesFrom(graph.terminals[place], lengths);
      budget.spend(20L * lengths.length);
    }
    nearestFirst = new int[graph.nodeCount][];
  }

  /** The number of a set, which never holds the root. */
  int idOf(long set) {
    int id = ids.putIfAbsent(set, sets.size());
    if (id != ABSENT) {
      return id;
    }
    double exit = Double.POSITIVE_INFINITY;
    int exitPlace = 0;
    for (long rest = set; rest != 0; rest &= rest - 1) {
      int node = graph.terminals[Long.numberOfTrailingZeros(rest)];
      int place = nearestOutside(node, set);
      exitPlace = distances[place][node] < exit ? place : exitPlace;
      exit = Math.min(exit, distances[place][node]);
    }
    sets.add(set);
    exits.add(exit);
    exitPlaces.add(exitPlace);
    bounds.add(Double.POSITIVE_INFINITY);
    witnesses.add(0);
    budget.hold(BYTES_PER_SET);
    budget.spend(100 + 10L * Long.bitCount(set));
    return sets.size() - 1;
  }

  long set(int id) {
    return sets.getLong(id);
  }

  double bound(int id) {
    return bounds.getDouble(id);
  }

  private int nearestOutside(int node, long set) {
    if (nearestFirst[node] == null) {
      int[] places = IntStream.range(0, distances.length).toArray();
      IntArrays.quickSort(places, (a, b) -> Double.compare(distances[a][node], distances[b][node]));
      nearestFirst[node] = places;
    }
    int[] order = nearestFirst[node];
    int rank = 0;
    while ((set >> order[rank] & 1) != 0) {
      rank++;
    }
    return order[rank];
  }

  /** Takes note of a subtree that joins the set and a node. */
  void noteSubtree(int id, int node, double cost) {
    int place = nearestOutside(node, set(id));
    lower(id, cost + distances[place][node], 1L << place);
    lower(id, cost + exits.getDouble(id), 1L << exitPlaces.getInt(id));
  }

  /** Two sets' ways out serve their union, unless each leads into the other. */
  void noteUnion(int id, int one, int other) {
    if ((witnesses.getLong(one) & set(other)) == 0 || (witnesses.getLong(other) & set(one)) == 0) {
      lower(
          id,
          bound(one) + bound(other),
          (witnesses.getLong(one) | witnesses.getLong(other)) & ~set(id));
    }
  }

  private void lower(int id, double cost, long itsWitnesses) {
    if (cost < bound(id)) {
      bounds.set(id, cost);
      witnesses.set(id, itsWitnesses);
    }
  }
}
