package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.internal.machine.StopSignal;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Contracts the nodes one by one, each time the one that adds the least fill-in, and records the
 * neighbours that each had left. The order ignores lengths. Runs once a graph, and allocates; one
 * thread.
 */
final class Elimination {
  /** Degree and height break near-ties, and keep the elimination tree shallow and balanced. */
  private static final double TIE_WEIGHT = 0.5;

  /** Outweighs any fill-in that a hierarchy could hold, and keeps priorities exact. */
  private static final double TIER_WEIGHT = 0x1p40;

  /** A hub has more neighbours than this, and than {@link #HUB_RATIO} average nodes together. */
  private static final int HUB_DEGREE = 256;

  private static final int HUB_RATIO = 16;
  private static final long WORK_BETWEEN_POLLS = 10_000;

  /** The nodes in the order of their contraction. */
  final int[] order;

  /** A node's neighbours when it was contracted: its upper neighbours in the hierarchy. */
  final int[][] neighbours;

  private final int[] tier;
  private final int[] degree;

  /** The pairs of a node's neighbours that are joined already. */
  private final long[] joinedPairs;

  private final int[] height;
  private final int[] markedBy;
  private final NodeQueue queue;
  private final StopSignal stop;

  /** Where each neighbour stands in a hub's list, which is too long to scan for each of them. */
  private final @Nullable Int2IntOpenHashMap[] hubIndex;

  private long edgesLeft;
  private long nextPoll;
  private int mark;
  private long work;

  Elimination(int[][] neighbours, StopSignal stop) {
    this(neighbours, new int[neighbours.length], stop);
  }

  /** All nodes of a lower {@code tier} are contracted before those of a higher one. */
  Elimination(int[][] neighbours, int[] tier, StopSignal stop) {
    this.tier = tier;
    this.stop = stop;
    this.neighbours = neighbours;
    int nodeCount = neighbours.length;
    order = new int[nodeCount];
    degree = new int[nodeCount];
    Arrays.setAll(degree, node -> neighbours[node].length);
    joinedPairs = new long[nodeCount];
    height = new int[nodeCount];
    markedBy = new int[nodeCount];
    queue = new NodeQueue(nodeCount);
    edgesLeft = Arrays.stream(degree).asLongStream().sum() / 2;
    hubIndex = new Int2IntOpenHashMap[nodeCount];
    for (int node = 0; node < nodeCount; node++) {
      if (degree[node] > HUB_DEGREE && degree[node] > HUB_RATIO * 2 * edgesLeft / nodeCount) {
        Int2IntOpenHashMap index = new Int2IntOpenHashMap(degree[node]);
        for (int i = 0; i < degree[node]; i++) {
          index.put(neighbours[node][i], i);
        }
        hubIndex[node] = index;
      }
    }
  }

  /**
   * Contracts all nodes, or gives up as soon as the hierarchy is bound to have more than {@code
   * triangleLimit} triangles, or finding it takes far longer than that many would, or the graph
   * that is left has gained more than {@code growthLimit} edges.
   */
  boolean run(long triangleLimit, long growthLimit) {
    if (fewestTriangles(order.length) > triangleLimit) {
      return false;
    }
    long firstEdges = edgesLeft;
    long workLimit = 100 * triangleLimit;
    for (int node = 0; node < order.length && work <= workLimit; node++) {
      countJoinedPairs(node);
    }
    for (int node = 0; node < order.length; node++) {
      queue.put(node, priority(node));
    }
    long triangles = 0;
    for (int step = 0; step < order.length; step++) {
      if (work > workLimit
          || edgesLeft - firstEdges > growthLimit
          || triangles + fewestTriangles(order.length - step) > triangleLimit) {
        return false;
      }
      int node = queue.removeMin();
      long size = degree[node];
      triangles += size * (size - 1) / 2;
      // The neighbours become a clique, whose own triangles are still to come.
      if (triangles + (double) size * (size - 1) * (size - 2) / 6 > triangleLimit) {
        return false;
      }
      order[step] = node;
      contract(node);
    }
    return true;
  }

  /** Each edge that is left will lead up from some node, and even shares make fewest triangles. */
  private double fewestTriangles(int nodesLeft) {
    return edgesLeft * ((double) edgesLeft / nodesLeft - 1) / 2;
  }

  private double priority(int node) {
    double size = degree[node];
    double fill = size * (size - 1) / 2 - joinedPairs[node];
    return TIER_WEIGHT * tier[node] + fill + TIE_WEIGHT * (size + height[node]);
  }

  private void countJoinedPairs(int node) {
    markNeighbours(node);
    // Each edge is met once, from its end of larger degree, so that a hub's list is scanned once.
    for (int other : neighbours[node]) {
      if (degree[other] < degree[node] || (degree[other] == degree[node] && other < node)) {
        for (int third : neighbours[other]) {
          joinedPairs[third] += markedBy[third] == mark ? 1 : 0;
        }
        work += degree[other];
      }
    }
  }

  private void contract(int node) {
    int[] clique = Arrays.copyOf(neighbours[node], degree[node]);
    neighbours[node] = clique;
    boolean hasFill = joinedPairs[node] < (long) clique.length * (clique.length - 1) / 2;
    if (hasFill) {
      fill(clique);
    }
    edgesLeft -= clique.length;
    for (int other : clique) {
      removeNeighbour(other, node);
      joinedPairs[other] -= clique.length - 1;
      height[other] = Math.max(height[other], height[node] + 1);
      queue.put(other, priority(other));
    }
  }

  private void fill(int[] clique) {
    // Hubs go last, so that a hub's list is scanned only to join it to another hub.
    for (int i = 0, plain = 0; i < clique.length; i++) {
      if (hubIndex[clique[i]] == null) {
        IntArrays.swap(clique, plain++, i);
      }
    }
    for (int i = 0; i < clique.length; i++) {
      int a = clique[i];
      if (hubIndex[a] == null) {
        markNeighbours(a);
      }
      for (int j = i + 1; j < clique.length; j++) {
        Int2IntOpenHashMap hub = hubIndex[clique[j]];
        if (hub == null && markedBy[clique[j]] != mark) {
          join(a, clique[j]);
        } else if (hub != null && !hub.containsKey(a)) {
          joinToHub(a, clique[j], hub);
        }
      }
    }
  }

  private void joinToHub(int node, int hub, Int2IntOpenHashMap index) {
    int common = 0;
    for (int i = 0; i < degree[node]; i++) {
      if (index.containsKey(neighbours[node][i])) {
        common++;
        closePairAt(neighbours[node][i]);
      }
    }
    spend(degree[node]);
    addEdge(node, hub, common);
  }

  /** Adds an edge. The neighbours of {@code a} are the marked nodes, before and after. */
  private void join(int a, int b) {
    int common = 0;
    int[] list = neighbours[b];
    for (int i = 0; i < degree[b]; i++) {
      int third = list[i];
      if (markedBy[third] == mark) {
        common++;
        closePairAt(third);
      }
    }
    spend(degree[b]);
    addEdge(a, b, common);
    markedBy[b] = mark;
  }

  private void closePairAt(int node) {
    joinedPairs[node]++;
    queue.lower(node, 1);
  }

  private void addEdge(int a, int b, int commonNeighbours) {
    joinedPairs[a] += commonNeighbours;
    joinedPairs[b] += commonNeighbours;
    append(a, b);
    append(b, a);
    edgesLeft++;
  }

  private void spend(int steps) {
    work += steps;
    if (work >= nextPoll) {
      nextPoll = work + WORK_BETWEEN_POLLS;
      stop.check();
    }
  }

  private void markNeighbours(int node) {
    mark++;
    int[] list = neighbours[node];
    for (int i = 0; i < degree[node]; i++) {
      markedBy[list[i]] = mark;
    }
    spend(degree[node]);
  }

  private void append(int node, int other) {
    if (degree[node] == neighbours[node].length) {
      neighbours[node] = Arrays.copyOf(neighbours[node], 2 * degree[node] + 2);
    }
    Int2IntOpenHashMap index = hubIndex[node];
    if (index != null) {
      index.put(other, degree[node]);
    }
    neighbours[node][degree[node]++] = other;
  }

  private void removeNeighbour(int from, int gone) {
    int[] list = neighbours[from];
    int last = list[--degree[from]];
    Int2IntOpenHashMap index = hubIndex[from];
    if (index != null) {
      int i = index.get(gone);
      list[i] = last;
      index.put(last, i);
      index.remove(gone);
      return;
    }
    int i = 0;
    while (list[i] != gone) {
      i++;
    }
    list[i] = last;
    spend(i);
  }
}
