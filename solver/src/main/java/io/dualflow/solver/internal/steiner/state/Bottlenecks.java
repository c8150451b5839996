package io.dualflow.solver.internal.steiner.state;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The dearest edge between two nodes of a minimum spanning forest, in constant time. Kruskal's
 * algorithm strings its parts together, each new edge at the joint. The answer is then the dearest
 * joint between the nodes' places in the string. Immutable.
 */
public final class Bottlenecks {
  private static final int NONE = -1;

  private final int[] place;

  /** Row {@code r} holds the dearest of the 2^r joints from each place on. */
  private final double[][] dearest;

  /** The edges join {@code ends[2e]} and {@code ends[2e + 1]}, and need not form a forest. */
  public Bottlenecks(int nodeCount, IntArrayList ends, DoubleArrayList costs) {
    int[] next = new int[nodeCount];
    int[] last = new int[nodeCount];
    double[] joint = new double[nodeCount];
    Arrays.fill(next, NONE);
    Arrays.fill(joint, Double.POSITIVE_INFINITY);
    LazyHeap byCost = new LazyHeap();
    for (int node = 0; node < nodeCount; node++) {
      last[node] = node;
    }
    for (int edge = 0; edge < costs.size(); edge++) {
      byCost.add(costs.getDouble(edge), edge);
    }
    DisjointSets parts = new DisjointSets(nodeCount);
    for (int left = nodeCount - 1; left > 0 && !byCost.isEmpty(); ) {
      int edge = (int) byCost.remove();
      int front = parts.find(ends.getInt(2 * edge));
      int back = parts.find(ends.getInt(2 * edge + 1));
      if (parts.join(front, back)) {
        next[last[front]] = back;
        joint[last[front]] = costs.getDouble(edge);
        last[front] = last[back];
        left--;
      }
    }
    place = new int[nodeCount];
    dearest = new double[Integer.SIZE - Integer.numberOfLeadingZeros(nodeCount | 1)][nodeCount];
    int count = 0;
    for (int first = 0; first < nodeCount; first++) {
      for (int node = parts.find(first) == first ? first : NONE; node != NONE; node = next[node]) {
        dearest[0][count] = joint[node];
        place[node] = count++;
      }
    }
    for (int row = 1; row < dearest.length; row++) {
      for (int at = 0; at + (1 << row) <= nodeCount; at++) {
        dearest[row][at] = Math.max(dearest[row - 1][at], dearest[row - 1][at + (1 << (row - 1))]);
      }
    }
  }

  /** Nodes in this order are spanned, at their bottlenecks, by the path from each to the next. */
  public int place(int node) {
    return place[node];
  }

  /** Infinite if the nodes lie in different parts. */
  public double between(int node, int other) {
    int from = Math.min(place[node], place[other]);
    int to = Math.max(place[node], place[other]);
    if (from == to) {
      return 0;
    }
    int row = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(to - from);
    double one = dearest[row][from];
    double two = dearest[row][to - (1 << row)];
    return one > two ? one : two;
  }
}
