package io.dualflow.solver.internal.steiner.reduce;

import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A guess at a part of a best tree, and the tests that refute it. Its inner nodes are no terminals,
 * and have all their edges in it; the rest of the tree hangs at its leaves. Nodes are added and
 * taken off as on a stack. Allocates only at the start; one thread.
 */
final class SmallTree {
  static final int CAPACITY = 24;

  private static final int NONE = -1;

  final int[] node = new int[CAPACITY];
  final int[] degree = new int[CAPACITY];
  final boolean[] contains;
  int size;

  private final SteinerGraph graph;
  private final SteinerDistances distances;
  private final @Nullable ReducedCosts reduced;
  private final WaysAround around;
  private final int[] parent = new int[CAPACITY];

  /** Each node's arc from its parent. */
  private final int[] arc = new int[CAPACITY];

  /** The distances asked for so far, by the later node's index; the others are negative. */
  private final double[][] known = new double[CAPACITY][CAPACITY];

  private final int[] leaves = new int[CAPACITY];
  private final double[] reach = new double[CAPACITY];
  private int leafCount;

  SmallTree(
      SteinerGraph graph,
      SteinerDistances distances,
      @Nullable ReducedCosts reduced,
      WaysAround around) {
    this.around = around;
    this.graph = graph;
    this.distances = distances;
    this.reduced = reduced;
    contains = new boolean[graph.nodeCount];
  }

  /** Starts anew, from a tree that has been taken down to one node. */
  void start(int first) {
    contains[node[0]] = false;
    node[0] = first;
    parent[0] = NONE;
    degree[0] = 0;
    contains[first] = true;
    size = 1;
  }

  /** Adds the head of an arc that leaves the node at {@code index}. */
  void push(int index, int newArc) {
    node[size] = graph.head[newArc];
    parent[size] = index;
    arc[size] = newArc;
    degree[size] = 1;
    degree[index]++;
    contains[node[size]] = true;
    Arrays.fill(known[size], 0, size, -1);
    size++;
  }

  void popTo(int newSize) {
    while (size > newSize) {
      size--;
      contains[node[size]] = false;
      degree[parent[size]]--;
    }
  }

  /** Whether no best tree has this part. The nodes before {@code firstNew} have been tested. */
  boolean isRefuted(int firstNew) {
    listLeaves();
    if (isTooDear(NONE)) {
      return true;
    }
    for (int leaf = firstNew; leaf < size; leaf++) {
      if (hasShortcut(leaf, leaf, NONE, 0, 0, NONE)) {
        return true;
      }
    }
    return (leafCount > 2 && hasCheaperSpan()) || canDoWithoutFirstEdge(firstNew);
  }

  /** The same for the last edge alone, whatever other edges leave its parent. */
  boolean isLastEdgeRefuted() {
    listLeaves();
    int open = parent[size - 1];
    return isTooDear(open) || hasShortcut(size - 1, size - 1, NONE, 0, 0, open);
  }

  /**
   * If the tree began with the edge that is to be avoided, a tie is enough: a way around it that is
   * no longer than its stretch without branches. That runs down from both ends of the edge.
   */
  private boolean canDoWithoutFirstEdge(int firstNew) {
    if (around.edge == WaysAround.NO_EDGE) {
      return false;
    }
    int nearEnd = 0;
    int farEnd = 1;
    double stretch = graph.cost[around.edge];
    for (int i = 2; i < size; i++) {
      if ((parent[i] == nearEnd || parent[i] == farEnd) && degree[parent[i]] == 2) {
        stretch += graph.cost[arc[i] / 2];
        nearEnd = parent[i] == nearEnd ? i : nearEnd;
        farEnd = parent[i] == farEnd ? i : farEnd;
      }
    }
    for (int leaf = firstNew; leaf < size; leaf++) {
      int side = leaf;
      while (side > 1) {
        side = parent[side];
      }
      if (around.exists(node[side == 1 ? nearEnd : farEnd], node[leaf], stretch)) {
        return true;
      }
    }
    return false;
  }

  private void listLeaves() {
    leafCount = 0;
    for (int i = 0; i < size; i++) {
      leaves[leafCount] = i;
      leafCount += degree[i] == 1 ? 1 : 0;
    }
  }

  private double distance(int one, int other) {
    int later = Math.max(one, other);
    int earlier = Math.min(one, other);
    if (known[later][earlier] < 0) {
      known[later][earlier] = distances.between(node[later], node[earlier]);
    }
    return known[later][earlier];
  }

  /** Walks away from a leaf, for a stretch without branches that a way back to it could replace. */
  private boolean hasShortcut(
      int leaf, int at, int from, double stretch, double longest, int open) {
    if (at != leaf && distance(leaf, at) < longest) {
      return true;
    }
    double carried = degree[at] > 2 || at == open ? 0 : stretch;
    for (int next = 0; next < size; next++) {
      if (next != from && (parent[next] == at || parent[at] == next)) {
        double longer = carried + distances.cost[arc[Math.max(at, next)] / 2];
        if (hasShortcut(leaf, next, at, longer, Math.max(longest, longer), open)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Prim's tree on the leaves, at their distances, against the part's own cost. */
  private boolean hasCheaperSpan() {
    double own = 0;
    for (int i = 1; i < size; i++) {
      own += distances.cost[arc[i] / 2];
    }
    Arrays.fill(reach, 0, leafCount, Double.POSITIVE_INFINITY);
    double span = 0;
    for (int left = leafCount - 1; left > 0 && span < own; left--) {
      int nearest = 0;
      for (int i = 0; i < left; i++) {
        reach[i] = Math.min(reach[i], distance(leaves[i], leaves[left]));
        nearest = reach[i] < reach[nearest] ? i : nearest;
      }
      span += reach[nearest];
      reach[nearest] = reach[left - 1];
      IntArrays.swap(leaves, nearest, left - 1);
    }
    return span < own;
  }

  /** The way from the root comes in at a leaf, or at a node whose edges are not all known. */
  private boolean isTooDear(int open) {
    if (reduced == null) {
      return false;
    }
    for (int i = 0; i < leafCount; i++) {
      if (fits(reduced, leaves[i])) {
        return false;
      }
    }
    return open == NONE || !fits(reduced, open);
  }

  private boolean fits(ReducedCosts costs, int entrance) {
    double total = costs.fromRoot[node[entrance]];
    for (int i = size - 1, onWay = entrance; i > 0; i--) {
      total += costs.ofArc[i == onWay ? arc[i] ^ 1 : arc[i]];
      onWay = i == onWay ? parent[i] : onWay;
    }
    for (int i = 0; i < leafCount && total <= costs.slack; i++) {
      total += leaves[i] == entrance ? 0 : wayToTerminal(costs.toTerminal, i, entrance);
    }
    return total <= costs.slack;
  }

  /** Leaves need different terminals. Of those with the same nearest, the neediest one gets it. */
  private double wayToTerminal(NearestTerminals nearest, int i, int entrance) {
    int own = node[leaves[i]];
    double need = nearest.distance(own, 1) - nearest.distance(own, 0);
    for (int j = 0; j < leafCount; j++) {
      int rival = node[leaves[j]];
      if (j != i
          && leaves[j] != entrance
          && nearest.terminal(rival, 0) == nearest.terminal(own, 0)) {
        double rivalNeed = nearest.distance(rival, 1) - nearest.distance(rival, 0);
        if (rivalNeed > need || (rivalNeed == need && j < i)) {
          return nearest.distance(own, 1);
        }
      }
    }
    return nearest.distance(own, 0);
  }
}
