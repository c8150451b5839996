package io.dualflow.solver.internal.steiner.exact;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.steiner.state.LazyHeap;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.Tree;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The Dijkstra-Steiner algorithm of Hougardy, Silvanus and Vygen, guided by dual ascent. A
 * <em>label</em> is a subtree that joins a node to a set of terminals. It grows by an edge, or
 * merges with another at its node, in the order of its cost plus its {@link FutureCosts}.
 * Allocates; one thread.
 */
public final class DijkstraSteiner {
  public static final int MOST_TERMINALS = Long.SIZE;

  private static final int NONE = -1;
  private static final int BYTES_PER_LABEL = 80;

  /** Distances, multipliers and ranks, for each node and terminal. */
  private static final int BYTES_PER_CELL = 32;

  private final SteinerGraph graph;
  private final double most;
  private final Budget budget;
  private final FutureCosts future;
  private final SetBounds sets;
  private final long[] bitOfNode;
  private final LazyHeap queue = new LazyHeap();
  private final Long2IntOpenHashMap latest = new Long2IntOpenHashMap();
  private final IntArrayList nodes = new IntArrayList();
  private final IntArrayList setIds = new IntArrayList();
  private final DoubleArrayList costs = new DoubleArrayList();

  /** What each label is made of: a label, and another or the complement of an edge. */
  private final IntArrayList parts = new IntArrayList();

  private final Settled[] settled;

  /** A node's labels that have left the queue, with what each costs above the dual's bound. */
  private static final class Settled {
    final LongArrayList sets = new LongArrayList();
    final DoubleArrayList excesses = new DoubleArrayList();
    final IntArrayList labels = new IntArrayList();
  }

  private DijkstraSteiner(SteinerGraph graph, double most, Budget budget, StopSignal stop) {
    this.graph = graph;
    this.most = most;
    this.budget = budget;
    future = new FutureCosts(graph, stop);
    sets = new SetBounds(graph, budget);
    latest.defaultReturnValue(NONE);
    settled = new Settled[graph.nodeCount];
    bitOfNode = new long[graph.nodeCount];
    for (int place = 0; place < graph.terminals.length; place++) {
      bitOfNode[graph.terminals[place]] = 1L << place;
    }
  }

  /**
   * The best tree of a connected graph with 2 to 64 terminals, {@link Tree#NONE} if it costs over
   * {@code most}, or null if the budget does not tell. Its edges may repeat at no cost.
   */
  public static @Nullable Tree solve(
      SteinerGraph graph, double most, Budget budget, StopSignal stop) {
    budget.hold((long) BYTES_PER_CELL * graph.nodeCount * graph.terminals.length);
    return budget.isSpent() || !budget.affords(60.0 * graph.head.length * graph.terminals.length)
        ? null
        : new DijkstraSteiner(graph, most, budget, stop).search();
  }

  private @Nullable Tree search() {
    long all = (-1L >>> (Long.SIZE - graph.terminals.length)) & ~1L;
    for (int place = 1; place < graph.terminals.length; place++) {
      future.select(1L << place);
      offer(graph.terminals[place], sets.idOf(1L << place), 0, NONE, NONE);
    }
    while (!queue.isEmpty()) {
      if (budget.isSpent()) {
        return null;
      }
      int label = (int) queue.remove();
      int node = nodes.getInt(label);
      int id = setIds.getInt(label);
      if (node == graph.terminals[0] && sets.set(id) == all) {
        return new Tree(edgesOf(label), costs.getDouble(label));
      }
      budget.spend(150);
      if (latest.get(key(node, id)) == label && costs.getDouble(label) <= sets.bound(id)) {
        expand(label, node, id);
      }
    }
    return Tree.NONE;
  }

  private long key(int node, int id) {
    return (long) id * graph.nodeCount + node;
  }

  private void expand(int label, int node, int id) {
    long set = sets.set(id);
    double cost = costs.getDouble(label);
    sets.noteSubtree(id, node, cost);
    future.select(set);
    double excess = cost - future.covered(node);
    // A subtree passes a terminal only after merging with it.
    if ((bitOfNode[node] & ~set) == 0) {
      for (int i = graph.entering.first[node]; i < graph.entering.first[node + 1]; i++) {
        int arc = graph.entering.items[i];
        if ((bitOfNode[graph.tail(arc)] & set) == 0) {
          offer(graph.tail(arc), id, cost + graph.cost[arc / 2], label, ~(arc / 2));
        }
      }
    }
    if (settled[node] == null) {
      settled[node] = new Settled();
    }
    Settled here = settled[node];
    merge(label, here, most - future.bound - future.fromRoot[node] - excess);
    here.sets.add(set);
    here.excesses.add(excess);
    here.labels.add(label);
  }

  private void merge(int label, Settled here, double room) {
    int node = nodes.getInt(label);
    int id = setIds.getInt(label);
    long set = sets.set(id);
    long[] others = here.sets.elements();
    double[] excesses = here.excesses.elements();
    int count = here.sets.size();
    budget.spend(count);
    for (int i = 0; i < count; i++) {
      if ((others[i] & set) != 0 || excesses[i] > room) {
        continue;
      }
      int other = here.labels.getInt(i);
      double cost = costs.getDouble(label) + costs.getDouble(other);
      future.select(set | others[i]);
      budget.spend(30 + 3L * graph.terminals.length);
      if (costs.getDouble(other) <= sets.bound(setIds.getInt(other))
          && cost + future.of(node) <= most) {
        int union = sets.idOf(set | others[i]);
        sets.noteUnion(union, id, setIds.getInt(other));
        offer(node, union, cost, label, other);
      }
    }
  }

  /** The set must be the one that the future costs have at hand. */
  private void offer(int node, int id, double cost, int part, int otherPart) {
    budget.spend(20);
    double estimate = cost > sets.bound(id) ? Double.POSITIVE_INFINITY : cost + future.of(node);
    if (estimate > most || estimate == Double.POSITIVE_INFINITY) {
      return;
    }
    budget.spend(80);
    int known = latest.get(key(node, id));
    if (known == NONE || cost < costs.getDouble(known)) {
      latest.put(key(node, id), nodes.size());
      queue.add(estimate, nodes.size());
      nodes.add(node);
      setIds.add(id);
      costs.add(cost);
      parts.add(part);
      parts.add(otherPart);
      budget.hold(BYTES_PER_LABEL);
    }
  }

  private IntArrayList edgesOf(int whole) {
    IntArrayList edges = new IntArrayList();
    IntArrayList open = IntArrayList.of(whole);
    while (!open.isEmpty()) {
      int label = open.popInt();
      if (parts.getInt(2 * label) != NONE) {
        int other = parts.getInt(2 * label + 1);
        open.add(parts.getInt(2 * label));
        (other < 0 ? edges : open).add(other < 0 ? ~other : other);
      }
    }
    return edges;
  }
}
