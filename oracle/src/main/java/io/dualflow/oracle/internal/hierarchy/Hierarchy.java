package io.dualflow.oracle.internal.hierarchy;

import java.util.Arrays;

/**
 * The part of the contraction hierarchy that does not depend on lengths. Immutable.
 *
 * <p>Nodes are numbered in postorder of the elimination tree, so a subtree is a range of numbers,
 * and a node's upper neighbours are all ancestors of it. An <em>edge</em> joins a node to an upper
 * neighbour, and stands for two <em>shortcuts</em>: {@code 2 * edge} upward and {@code 2 * edge +
 * 1} downward. Each arc lies on a shortcut too, so a shortcut may be a single arc. A node's edges
 * are sorted by their upper ends.
 */
final class Hierarchy {
  static final int NONE = -1;

  /** From this degree on, a node's triangles are faster as a matrix than as a list. */
  static final int DENSE_DEGREE = 12;

  final int nodeCount;

  /** The hierarchy's number for each node of the split graph. */
  final int[] rank;

  final int[] parent;
  final int[] depth;
  final int height;

  /** A node's edges are those from {@code firstEdge[node]} to {@code firstEdge[node + 1] - 1}. */
  final int[] firstEdge;

  final int[] lowerEnd;
  final int[] upperEnd;

  /** The nodes with many edges, and all above them, which belong to {@link Fronts}. */
  final boolean[] isDense;

  /** The most edges that any node has. */
  final int largestDegree;

  /** The shortcut that each of the graph's arcs lies on, or {@link #NONE}. */
  final int[] shortcutOfArc;

  Hierarchy(SplitGraph graph, Elimination elimination) {
    nodeCount = graph.nodeCount;
    rank = postorder(elimination);
    firstEdge = new int[nodeCount + 1];
    for (int node = 0; node < nodeCount; node++) {
      firstEdge[rank[node] + 1] = elimination.neighbours[node].length;
    }
    for (int node = 0; node < nodeCount; node++) {
      firstEdge[node + 1] += firstEdge[node];
    }
    lowerEnd = new int[firstEdge[nodeCount]];
    upperEnd = new int[lowerEnd.length];
    for (int node = 0; node < nodeCount; node++) {
      int edge = firstEdge[rank[node]];
      for (int upper : elimination.neighbours[node]) {
        lowerEnd[edge] = rank[node];
        upperEnd[edge++] = rank[upper];
      }
      Arrays.sort(upperEnd, firstEdge[rank[node]], edge);
    }
    parent = new int[nodeCount];
    depth = new int[nodeCount];
    int deepest = 0;
    for (int node = nodeCount - 1; node >= 0; node--) {
      boolean isRoot = firstEdge[node] == firstEdge[node + 1];
      parent[node] = isRoot ? NONE : upperEnd[firstEdge[node]];
      depth[node] = isRoot ? 0 : depth[parent[node]] + 1;
      deepest = Math.max(deepest, depth[node]);
    }
    height = deepest + 1;
    isDense = new boolean[nodeCount];
    int largest = 0;
    for (int node = 0; node < nodeCount; node++) {
      largest = Math.max(largest, degree(node));
      isDense[node] |= degree(node) >= DENSE_DEGREE;
      if (isDense[node] && parent[node] != NONE) {
        isDense[parent[node]] = true;
      }
    }
    largestDegree = largest;

    shortcutOfArc = new int[graph.tails.length];
    for (int arc = 0; arc < shortcutOfArc.length; arc++) {
      int tail = graph.tails[arc];
      shortcutOfArc[arc] =
          tail == SplitGraph.LEFT_OUT ? NONE : shortcut(rank[tail], rank[graph.heads[arc]]);
    }
    assert Invariants.hold(this);
  }

  int edgeCount() {
    return upperEnd.length;
  }

  int degree(int node) {
    return firstEdge[node + 1] - firstEdge[node];
  }

  private int shortcut(int from, int to) {
    return from < to ? 2 * edge(from, to) : 2 * edge(to, from) + 1;
  }

  /** The number of listed triangles whose first edge is {@code edge}. A dense node lists none. */
  int trianglesFrom(int edge) {
    return isDense[lowerEnd[edge]] ? 0 : firstEdge[lowerEnd[edge] + 1] - edge - 1;
  }

  private int edge(int lower, int upper) {
    return Arrays.binarySearch(upperEnd, firstEdge[lower], firstEdge[lower + 1], upper);
  }

  private static int[] postorder(Elimination elimination) {
    int[] order = elimination.order;
    int root = order.length;
    int[] step = new int[root + 1];
    step[root] = root;
    for (int i = 0; i < root; i++) {
      step[order[i]] = i;
    }
    int[] parent = new int[root];
    int[] size = new int[root + 1];
    for (int node : order) {
      parent[node] = root;
      for (int upper : elimination.neighbours[node]) {
        parent[node] = step[upper] < step[parent[node]] ? upper : parent[node];
      }
      size[node]++;
      size[parent[node]] += size[node];
    }
    // Parents come first here, and each hands its children consecutive ranges below itself.
    int[] rank = new int[root];
    int[] freeBelow = new int[root + 1];
    freeBelow[root] = root;
    for (int i = root - 1; i >= 0; i--) {
      int node = order[i];
      rank[node] = freeBelow[parent[node]] - 1;
      freeBelow[parent[node]] -= size[node];
      freeBelow[node] = rank[node];
    }
    return rank;
  }
}
