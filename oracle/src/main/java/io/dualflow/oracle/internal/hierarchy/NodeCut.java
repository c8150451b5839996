package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.internal.machine.StopSignal;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fewest nodes that separate one set from another, by a maximum flow in which each node
 * carries one unit. A node has two <em>states</em>: {@code 2 * node} before its unit of capacity,
 * and {@code 2 * node + 1} after it. Allocates its answers; one thread.
 */
final class NodeCut {
  private static final int NO_FLOW = -1;
  private static final int SOURCE = -2;

  private final int[][] neighbours;
  private final int[] tier;
  private final StopSignal stop;

  /** The node that each node's flow comes from. */
  private final int[] feeder;

  private final boolean[] isSink;
  private final int[] seenIn;
  private final int[] parent;
  private final int[] root;

  /** The last round in which each source's tree gave a path. */
  private final int[] spentIn;

  private final int[] queue;
  private int queued;
  private int round;

  /** Nodes with a {@code tier} above 0 have left the graph. */
  NodeCut(int[][] neighbours, int[] tier, StopSignal stop) {
    this.neighbours = neighbours;
    this.tier = tier;
    this.stop = stop;
    feeder = new int[tier.length];
    isSink = new boolean[tier.length];
    spentIn = new int[tier.length];
    seenIn = new int[2 * tier.length];
    parent = new int[seenIn.length];
    root = new int[seenIn.length];
    queue = new int[seenIn.length];
  }

  /**
   * Separates the first {@code ends} nodes of a component from its last {@code ends}, or returns
   * null if that takes more than {@code limit} nodes.
   */
  int @Nullable [] separate(int[] component, int ends, int limit) {
    for (int i = 0; i < component.length; i++) {
      feeder[component[i]] = NO_FLOW;
      isSink[component[i]] = i >= component.length - ends;
    }
    int flow = 0;
    for (int paths = augment(component, ends); paths > 0; paths = augment(component, ends)) {
      flow += paths;
      if (flow > limit) {
        return null;
      }
    }
    IntArrayList cut = new IntArrayList();
    for (int node : component) {
      if (seenIn[2 * node] == round && seenIn[2 * node + 1] != round) {
        cut.add(node);
      }
    }
    assert cut.size() == flow : "the cut is not as large as the flow";
    return cut.toIntArray();
  }

  /** Grows a tree from each source. They are disjoint, so each may add a path to the flow. */
  private int augment(int[] component, int ends) {
    stop.check();
    round++;
    queued = 0;
    for (int i = 0; i < ends; i++) {
      visit(2 * component[i], SOURCE, component[i]);
    }
    int paths = 0;
    for (int next = 0; next < queued; next++) {
      int state = queue[next];
      if (spentIn[root[state]] == round) {
        continue;
      }
      if ((state & 1) == 1 && isSink[state >> 1]) {
        sendAlongTree(state);
        paths++;
      } else {
        expand(state);
      }
    }
    return paths;
  }

  private void expand(int state) {
    int node = state >> 1;
    if ((state & 1) == 0) {
      if (feeder[node] != SOURCE) {
        visit(2 * (feeder[node] == NO_FLOW ? node : feeder[node]) + 1, state, root[state]);
      }
      return;
    }
    if (feeder[node] != NO_FLOW) {
      visit(2 * node, state, root[state]);
    }
    for (int other : neighbours[node]) {
      if (seenIn[2 * other] != round && tier[other] == 0) {
        visit(2 * other, state, root[state]);
      }
    }
  }

  private void visit(int state, int from, int source) {
    if (seenIn[state] != round) {
      seenIn[state] = round;
      parent[state] = from;
      root[state] = source;
      queue[queued++] = state;
    }
  }

  private void sendAlongTree(int last) {
    spentIn[root[last]] = round;
    for (int state = last; state != SOURCE; state = parent[state]) {
      if ((state & 1) == 0) {
        int from = parent[state] == SOURCE ? SOURCE : parent[state] >> 1;
        feeder[state >> 1] = from == state >> 1 ? NO_FLOW : from;
      }
    }
  }
}
