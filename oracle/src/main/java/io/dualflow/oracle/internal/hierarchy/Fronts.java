package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.internal.machine.StopSignal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The dense nodes, cut into {@link Front}s. A front's <em>level</em> is the number of fronts above
 * it, so the fronts of one level do not wait for each other. Immutable.
 */
final class Fronts {
  /** Only one thread can work on a front's pivots, and their rows should stay in its cache. */
  private static final int MOST_PIVOTS = 64;

  /** A longer chain pays while it adds fewer idle triangles than this for each cell of its rim. */
  private static final int PADDING_PER_CELL = 2;

  /** Level by level from the root. */
  final Front[] all;

  /** A level has the fronts from its entry here to the next level's. */
  final int[] firstOfLevel;

  /** The most nodes that any front has. */
  final int largestSize;

  Fronts(Hierarchy hierarchy, StopSignal stop) {
    int[] previous = new int[hierarchy.nodeCount];
    int[] chainLength = new int[hierarchy.nodeCount];
    linkChains(hierarchy, previous, chainLength);
    int[] level = new int[hierarchy.nodeCount];
    List<List<Front>> levels = new ArrayList<>();
    for (int node = hierarchy.nodeCount - 1; node >= 0; node--) {
      int parent = hierarchy.parent[node];
      if (parent != Hierarchy.NONE && previous[parent] == node) {
        level[node] = level[parent];
      } else if (hierarchy.isDense[node]) {
        stop.check();
        level[node] = parent == Hierarchy.NONE ? 0 : level[parent] + 1;
        if (level[node] == levels.size()) {
          levels.add(new ArrayList<>());
        }
        levels.get(level[node]).add(new Front(hierarchy, chain(node, previous, chainLength[node])));
      }
    }
    List<Front> fronts = new ArrayList<>();
    firstOfLevel = new int[levels.size() + 1];
    for (int i = 0; i < levels.size(); i++) {
      fronts.addAll(levels.get(i));
      firstOfLevel[i + 1] = fronts.size();
    }
    all = fronts.toArray(new Front[0]);
    int largest = 0;
    for (Front front : all) {
      largest = Math.max(largest, front.nodes.length);
    }
    largestSize = largest;
    assert Invariants.hold(this, hierarchy);
  }

  int levelCount() {
    return firstOfLevel.length - 1;
  }

  /** Lets each dense node continue the chain of the child with the largest rim, if that pays. */
  private static void linkChains(Hierarchy hierarchy, int[] previous, int[] chainLength) {
    Arrays.fill(previous, Hierarchy.NONE);
    for (int node = 0; node < previous.length; node++) {
      int parent = hierarchy.parent[node];
      chainLength[node] = previous[node] == Hierarchy.NONE ? 1 : chainLength[previous[node]] + 1;
      if (!hierarchy.isDense[node] || parent == Hierarchy.NONE) {
        continue;
      }
      long pivots = chainLength[node];
      long rim = hierarchy.degree(node);
      long padding = (hierarchy.degree(parent) + 1 - rim) * pivots * (pivots + rim);
      if (pivots < MOST_PIVOTS
          && padding <= PADDING_PER_CELL * rim * rim
          && (previous[parent] == Hierarchy.NONE || rim > hierarchy.degree(previous[parent]))) {
        previous[parent] = node;
      }
    }
  }

  private static int[] chain(int last, int[] previous, int length) {
    int[] chain = new int[length];
    for (int i = length - 1, node = last; i >= 0; i--, node = previous[node]) {
      chain[i] = node;
    }
    return chain;
  }
}
