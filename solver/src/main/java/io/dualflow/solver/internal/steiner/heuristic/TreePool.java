package io.dualflow.solver.internal.steiner.heuristic;

import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.Tree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The cheapest distinct trees so far, by the names of their nodes, so that they outlast reductions.
 * Allocates; one thread.
 */
public final class TreePool {
  private static final int CAPACITY = 12;

  private record Entry(double cost, BitSet names) {}

  private final List<Entry> entries = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);

  public void add(SteinerGraph graph, Tree tree) {
    double cost = tree.cost() + graph.fixedCost;
    BitSet names = new BitSet();
    boolean[] nodes = tree.nodes(graph);
    for (int node = 0; node < nodes.length; node++) {
      names.set(graph.name[node], nodes[node]);
    }
    Entry entry = new Entry(cost, names);
    if (!entries.contains(entry)) {
      int place = 0;
      while (place < entries.size() && entries.get(place).cost() < cost) {
        place++;
      }
      entries.add(place, entry);
      entries.subList(Math.min(CAPACITY, entries.size()), entries.size()).clear();
    }
  }

  public int size() {
    return entries.size();
  }

  /** Marks the graph's nodes that lie on the best tree, or on one of so many others. */
  public void markUnion(SteinerGraph graph, int others, boolean[] nodes) {
    List<Entry> left = new ArrayList<>(entries);
    for (int i = 0; i <= others && !left.isEmpty(); i++) {
      BitSet names = left.remove(i == 0 ? 0 : random.nextInt(left.size())).names();
      for (int node = 0; node < nodes.length; node++) {
        nodes[node] |= names.get(graph.name[node]);
      }
    }
  }
}
