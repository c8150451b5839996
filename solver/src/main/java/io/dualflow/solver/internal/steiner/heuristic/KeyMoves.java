package io.dualflow.solver.internal.steiner.heuristic;

import io.dualflow.solver.internal.steiner.state.DisjointSets;
import io.dualflow.solver.internal.steiner.state.LazyHeap;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One pass of Uchoa and Werneck's key-path exchange and key-vertex elimination, in O(m log n). It
 * goes up the tree, and keeps for each subtree a heap of the arcs that leave its Voronoi regions.
 * The top of that heap is the shortest way out, short of those through the regions of the nodes
 * that a move takes away. Allocates; one thread.
 */
final class KeyMoves {
  private final SteinerGraph graph;
  private final RootedTree tree;
  private final Regions regions;
  private final SkewHeaps heaps;
  private final int[] heapOf;
  private final List<Move> moves = new ArrayList<>();

  /** Later moves do not lean on a subtree that has moved, nor take away what it now hangs from. */
  private final boolean[] moved;

  private final boolean[] pinned;

  /** The move at hand: what it takes away, the subtrees that come loose, and ways to join them. */
  private final IntArrayList removed = new IntArrayList();

  private final IntArrayList loose = new IntArrayList();
  private final IntArrayList candidates = new IntArrayList();
  private final LazyHeap byLength = new LazyHeap();

  private KeyMoves(SteinerGraph graph, RootedTree tree) {
    this.graph = graph;
    this.tree = tree;
    regions = new Regions(graph, tree.order);
    heaps = new SkewHeaps(graph.head.length);
    heapOf = new int[graph.nodeCount];
    moved = new boolean[graph.nodeCount];
    pinned = new boolean[graph.nodeCount];
    Arrays.fill(heapOf, SkewHeaps.EMPTY);
    for (int arc = 0; arc < graph.head.length; arc++) {
      int base = regions.base[graph.tail(arc)];
      if (base != regions.base[graph.head[arc]]) {
        heapOf[base] = heaps.add(heapOf[base], arc, regions.across(arc));
      }
    }
  }

  static List<Move> find(SteinerGraph graph, RootedTree tree) {
    KeyMoves pass = new KeyMoves(graph, tree);
    for (int i = tree.order.length - 1; i > 0; i--) {
      if (tree.isKey(tree.order[i])) {
        pass.visit(tree.order[i]);
      }
    }
    return pass.moves;
  }

  private void visit(int key) {
    int top = tree.topOfPath(key);
    if (!graph.isTerminal[key]) {
      clearMove();
      double saved = removePath(top, key) + tree.upCost[key];
      removed.add(key);
      for (int at = tree.place[key] + 1; at < tree.end(key); at = tree.end(tree.order[at])) {
        int below = tree.keyBelow(tree.order[at]);
        saved += removePath(tree.order[at], below) + tree.upCost[below];
        addLoose(below, top);
      }
      rejoin(top, saved);
    }
    for (int at = tree.place[key] + 1; at < tree.end(key); at = tree.end(tree.order[at])) {
      for (int i = tree.place[tree.keyBelow(tree.order[at])]; i >= at; i--) {
        heapOf[key] = heaps.merge(heapOf[key], heapOf[tree.order[i]]);
      }
    }
    clearMove();
    addLoose(key, top);
    rejoin(top, removePath(top, key) + tree.upCost[key]);
  }

  private void clearMove() {
    removed.clear();
    loose.clear();
    candidates.clear();
  }

  /** Takes away the nodes from {@code top} to just above {@code key}, and sums their edges up. */
  private double removePath(int top, int key) {
    double cost = 0;
    for (int at = tree.place[top]; at < tree.place[key]; at++) {
      removed.add(tree.order[at]);
      cost += tree.upCost[tree.order[at]];
    }
    return cost;
  }

  /**
   * The arcs that end below {@code top} are of no more use further up. A way to a sibling that is
   * longer than both their ways out is never needed.
   */
  private void addLoose(int key, int top) {
    loose.add(key);
    for (int arc = heapOf[key]; arc != SkewHeaps.EMPTY; arc = heapOf[key]) {
      int far = regions.base[graph.head[arc]];
      if (!tree.isBelow(far, key)) {
        candidates.add(arc);
      }
      if (!tree.isBelow(far, top) && !moved[far] && !moved[regions.base[graph.tail(arc)]]) {
        return;
      }
      heapOf[key] = heaps.withoutLeast(arc);
    }
  }

  private void rejoin(int top, double saved) {
    for (int i = 0; i < removed.size(); i++) {
      if (pinned[removed.getInt(i)] || moved[removed.getInt(i)]) {
        return;
      }
    }
    regions.repairWithout(removed);
    for (int i = 0; i < regions.orphans.size(); i++) {
      int node = regions.orphans.getInt(i);
      candidates.addElements(
          candidates.size(), graph.entering.items, graph.entering.first[node], graph.degree(node));
    }
    byLength.clear();
    for (int i = 0; i < candidates.size(); i++) {
      int arc = candidates.getInt(i);
      int one = regions.base[graph.head[arc]];
      int other = regions.base[graph.tail(arc)];
      if (one != other && regions.across(arc) < saved && !moved[one] && !moved[other]) {
        byLength.add(regions.across(arc), arc);
      }
    }
    span(top, saved);
    regions.restore();
  }

  /** Kruskal's algorithm on the loose subtrees and the rest of the tree. */
  private void span(int top, double saved) {
    DisjointSets parts = new DisjointSets(loose.size() + 1);
    candidates.clear();
    double cost = 0;
    while (candidates.size() < loose.size() && !byLength.isEmpty() && cost < saved) {
      int arc = (int) byLength.remove();
      if (parts.join(partOf(graph.head[arc], top), partOf(graph.tail(arc), top))) {
        candidates.add(arc);
        cost += regions.across(arc);
      }
    }
    if (candidates.size() < loose.size() || cost >= saved) {
      return;
    }
    IntArrayList added = new IntArrayList();
    for (int i = 0; i < 2 * candidates.size(); i++) {
      int end = graph.head[candidates.getInt(i / 2) ^ (i % 2)];
      regions.addWay(end, added);
      pinned[regions.base[end]] = true;
    }
    moves.add(new Move(removed.clone(), added, saved - cost));
    for (int at = tree.place[top]; at < tree.end(top); ) {
      int node = tree.order[at];
      at = moved[node] ? tree.end(node) : at + 1;
      moved[node] = true;
    }
  }

  /** The loose subtrees lie in preorder, and the rest of the tree counts as the last part. */
  private int partOf(int node, int top) {
    int base = regions.base[node];
    if (!tree.isBelow(base, top)) {
      return loose.size();
    }
    int low = 0;
    int high = loose.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (tree.place[loose.getInt(middle)] <= tree.place[base]) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
