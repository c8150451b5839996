package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.internal.machine.StopSignal;

/**
 * The triangles whose low node is not dense, as one flat list, so that a pass over them has no
 * inner loop whose end the processor would mispredict. Immutable.
 *
 * <p>A triangle has a low, a middle and a high node. The list is cut into <em>segments</em> by the
 * workers of the low and the middle node; within a segment, low nodes ascend.
 */
final class Triangles {
  /** Neighbouring top nodes go to one worker, so that two seldom write to one cache line. */
  private static final int TOP_NODES_IN_A_RUN = 4;

  private static final int EDGES_BETWEEN_POLLS = 1024;

  /** Three upward shortcuts a triangle: low to middle, low to high, and middle to high. */
  final int[] sides;

  private final int workers;
  private final int[] segmentStart;

  Triangles(Hierarchy hierarchy, int workers, StopSignal stop) {
    this.workers = workers;
    int[] owner = new TreeSplit(hierarchy, workers).owner;
    int[] segmentOfEdge = new int[hierarchy.edgeCount()];
    segmentStart = new int[top() + 2];
    for (int edge = 0; edge < segmentOfEdge.length; edge++) {
      int low = owner[hierarchy.lowerEnd[edge]];
      int middle = hierarchy.upperEnd[edge];
      if (low == workers) {
        segmentOfEdge[edge] = top();
      } else {
        segmentOfEdge[edge] =
            owner[middle] == low
                ? inner(low)
                : crossing(low, middle / TOP_NODES_IN_A_RUN % workers);
      }
      segmentStart[segmentOfEdge[edge] + 1] += 3 * hierarchy.trianglesFrom(edge);
    }
    for (int segment = 0; segment <= top(); segment++) {
      segmentStart[segment + 1] += segmentStart[segment];
    }
    sides = new int[end(top())];
    int[] next = segmentStart.clone();
    for (int edge = 0; edge < segmentOfEdge.length; edge++) {
      if (edge % EDGES_BETWEEN_POLLS == 0) {
        stop.check();
      }
      next[segmentOfEdge[edge]] = list(hierarchy, edge, next[segmentOfEdge[edge]]);
    }
    assert Invariants.hold(this, hierarchy, workers);
  }

  private int list(Hierarchy hierarchy, int toMiddle, int start) {
    int at = start;
    int third = hierarchy.firstEdge[hierarchy.upperEnd[toMiddle]];
    int last = toMiddle + hierarchy.trianglesFrom(toMiddle);
    for (int toHigh = toMiddle + 1; toHigh <= last; toHigh++) {
      while (hierarchy.upperEnd[third] != hierarchy.upperEnd[toHigh]) {
        third++;
      }
      sides[at++] = 2 * toMiddle;
      sides[at++] = 2 * toHigh;
      sides[at++] = 2 * third;
    }
    return at;
  }

  /** The segment whose low and middle nodes both belong to {@code worker}. */
  int inner(int worker) {
    return worker;
  }

  /** The segment whose low nodes belong to one worker, and whose middle nodes are top nodes. */
  int crossing(int lowWorker, int middleWorker) {
    return workers * (1 + lowWorker) + middleWorker;
  }

  /** The segment whose low nodes are top nodes. */
  int top() {
    return workers * (1 + workers);
  }

  int start(int segment) {
    return segmentStart[segment];
  }

  int end(int segment) {
    return segmentStart[segment + 1];
  }
}
