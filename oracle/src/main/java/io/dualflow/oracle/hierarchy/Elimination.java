package io.dualflow.oracle.hierarchy;

import java.util.Arrays;

/**
 * Contracts the nodes one by one, each time the one that adds the least fill-in, and records the
 * neighbours that each had left. The order ignores lengths.
 */
final class Elimination {
  /** Degree and height break near-ties, and keep the elimination tree shallow and balanced. */
  private static final double TIE_WEIGHT = 0.5;

  /** The nodes in the order of their contraction. */
  final int[] order;

  /** A node's neighbours when it was contracted: its upper neighbours in the hierarchy. */
  final int[][] neighbours;

  private final int[] degree;

  /** The pairs of a node's neighbours that are joined already. */
  private final long[] joinedPairs;

  private final int[] height;
  private final int[] markedBy;
  private final NodeQueue queue;
  private int mark;
  private long work;

  Elimination(int[][] neighbours) {
    this.neighbours = neighbours;
    int nodeCount = neighbours.length;
    order = new int[nodeCount];
    degree = new int[nodeCount];
    Arrays.setAll(degree, node -> neighbours[node].length);
    joinedPairs = new long[nodeCount];
    height = new int[nodeCount];
    markedBy = new int[nodeCount];
    queue = new NodeQueue(nodeCount);
  }

  /**
   * Contracts all nodes, or gives up as soon as the hierarchy is bound to have more than {@code
   * triangleLimit} triangles, or finding it takes far longer than that many would.
   */
  boolean run(long triangleLimit) {
    long workLimit = 100 * triangleLimit;
    for (int node = 0; node < order.length && work <= workLimit; node++) {
      countJoinedPairs(node);
    }
    for (int node = 0; node < order.length; node++) {
      queue.put(node, priority(node));
    }
    long triangles = 0;
    for (int step = 0; step < order.length; step++) {
      if (work > workLimit) {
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

  private double priority(int node) {
    double size = degree[node];
    double fill = size * (size - 1) / 2 - joinedPairs[node];
    return fill + TIE_WEIGHT * (size + height[node]);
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
    for (int i = 0; hasFill && i < clique.length; i++) {
      markNeighbours(clique[i]);
      for (int j = i + 1; j < clique.length; j++) {
        if (markedBy[clique[j]] != mark) {
          join(clique[i], clique[j]);
        }
      }
    }
    for (int other : clique) {
      unlink(other, node);
      joinedPairs[other] -= clique.length - 1;
      height[other] = Math.max(height[other], height[node] + 1);
      queue.put(other, priority(other));
    }
  }

  /** Adds an edge. The neighbours of {@code a} are the marked nodes, before and after. */
  private void join(int a, int b) {
    int common = 0;
    int[] list = neighbours[b];
    for (int i = 0; i < degree[b]; i++) {
      int third = list[i];
      if (markedBy[third] == mark) {
        common++;
        joinedPairs[third]++;
        queue.lower(third, 1);
      }
    }
    work += degree[b];
    joinedPairs[a] += common;
    joinedPairs[b] += common;
    append(a, b);
    append(b, a);
    markedBy[b] = mark;
  }

  private void markNeighbours(int node) {
    mark++;
    int[] list = neighbours[node];
    for (int i = 0; i < degree[node]; i++) {
      markedBy[list[i]] = mark;
    }
    work += degree[node];
  }

  private void append(int node, int other) {
    if (degree[node] == neighbours[node].length) {
      neighbours[node] = Arrays.copyOf(neighbours[node], 2 * degree[node] + 2);
    }
    neighbours[node][degree[node]++] = other;
  }

  private void unlink(int from, int gone) {
    int[] list = neighbours[from];
    int i = 0;
    while (list[i] != gone) {
      i++;
    }
    list[i] = list[--degree[from]];
    work += i;
  }
}
