package io.dualflow.oracle.internal.hierarchy;

import java.util.Arrays;

/**
 * What the triangle passes and the sweeps take for granted. The launcher turns off the bounds
 * checks of vector loads and stores, so a wrong index there would corrupt the heap in silence.
 *
 * <p>Each check covers a whole structure, and is called as {@code assert Invariants.hold(...)}
 * where that structure is made. An assert in an inner loop would add bytecode even when it is off,
 * and could keep C2 from inlining. The checks that run in every call allocate nothing; any thread.
 */
final class Invariants {
  private Invariants() {}

  /** Upper neighbours ascend and form a clique, and the numbers are a postorder. */
  static boolean hold(Hierarchy hierarchy) {
    int[] subtreeSize = new int[hierarchy.nodeCount];
    for (int node = 0; node < hierarchy.nodeCount; node++) {
      checkEdges(hierarchy, node);
      int parent = hierarchy.parent[node];
      int depth = parent == Hierarchy.NONE ? 0 : hierarchy.depth[parent] + 1;
      assert hierarchy.depth[node] == depth && depth < hierarchy.height : "wrong depth at " + node;
      subtreeSize[node]++;
      if (parent != Hierarchy.NONE) {
        subtreeSize[parent] += subtreeSize[node];
      }
    }
    // A batch finds the ancestors of its sources in ascending order only in postorder.
    for (int node = 0; node < hierarchy.nodeCount; node++) {
      int parent = hierarchy.parent[node];
      assert parent == Hierarchy.NONE || parent - subtreeSize[parent] <= node - subtreeSize[node]
          : "the subtree of " + parent + " is not a range";
    }
    for (int shortcut : hierarchy.shortcutOfArc) {
      assert shortcut >= Hierarchy.NONE && shortcut < 2 * hierarchy.edgeCount()
          : "an arc lies on no shortcut";
    }
    return true;
  }

  private static void checkEdges(Hierarchy hierarchy, int node) {
    int first = hierarchy.firstEdge[node];
    int end = hierarchy.firstEdge[node + 1];
    int parent = hierarchy.parent[node];
    assert end - first <= hierarchy.largestDegree : "too many edges at " + node;
    assert parent == (first == end ? Hierarchy.NONE : hierarchy.upperEnd[first])
        : "the parent of " + node + " is not its lowest upper neighbour";
    int previous = node;
    for (int edge = first; edge < end; edge++) {
      int upper = hierarchy.upperEnd[edge];
      assert hierarchy.lowerEnd[edge] == node : "wrong lower end of edge " + edge;
      assert previous < upper && upper < hierarchy.nodeCount : "edges do not ascend at " + node;
      assert upper == parent || hasEdge(hierarchy, parent, upper)
          : "the upper neighbours of " + node + " are not a clique";
      previous = upper;
    }
  }

  private static boolean hasEdge(Hierarchy hierarchy, int lower, int upper) {
    int[] first = hierarchy.firstEdge;
    return Arrays.binarySearch(hierarchy.upperEnd, first[lower], first[lower + 1], upper) >= 0;
  }

  /** Every triangle is listed, after those that shorten its lower sides, and workers never race. */
  static boolean hold(Triangles triangles, Hierarchy hierarchy, int workers) {
    long count = 0;
    for (int edge = 0; edge < hierarchy.edgeCount(); edge++) {
      count += hierarchy.trianglesFrom(edge);
    }
    assert triangles.sides.length == 3 * count : "a triangle is missing";
    // A node's edges are written by one worker as a triangle's low node, and by one as its middle.
    int[] asLow = new int[hierarchy.nodeCount];
    int[] asMiddle = new int[hierarchy.nodeCount];
    Arrays.fill(asLow, Hierarchy.NONE);
    Arrays.fill(asMiddle, Hierarchy.NONE);
    for (int low = 0; low < workers; low++) {
      checkSegment(triangles, hierarchy, triangles.inner(low), asLow, low, asLow, low);
      for (int middle = 0; middle < workers; middle++) {
        int segment = triangles.crossing(low, middle);
        checkSegment(triangles, hierarchy, segment, asLow, low, asMiddle, middle);
      }
    }
    checkSegment(triangles, hierarchy, triangles.top(), asLow, workers, asLow, workers);
    for (int node = 0; node < asLow.length; node++) {
      assert asMiddle[node] == Hierarchy.NONE
              || asLow[node] == Hierarchy.NONE
              || asLow[node] == workers
          : "a crossing triangle writes below the top, at " + node;
    }
    return true;
  }

  private static void checkSegment(
      Triangles triangles,
      Hierarchy hierarchy,
      int segment,
      int[] lowOwners,
      int lowWorker,
      int[] middleOwners,
      int middleWorker) {
    int[] sides = triangles.sides;
    long previous = -1;
    for (int at = triangles.start(segment); at < triangles.end(segment); at += 3) {
      int toMiddle = sides[at] >> 1;
      int toHigh = sides[at + 1] >> 1;
      int third = sides[at + 2] >> 1;
      assert ((sides[at] | sides[at + 1] | sides[at + 2]) & 1) == 0 : "a side leads down at " + at;
      assert hierarchy.lowerEnd[toMiddle] == hierarchy.lowerEnd[toHigh]
              && hierarchy.upperEnd[toMiddle] == hierarchy.lowerEnd[third]
              && hierarchy.upperEnd[toHigh] == hierarchy.upperEnd[third]
          : "the sides at " + at + " are not a triangle";
      long key = (long) toMiddle << Integer.SIZE | toHigh;
      assert previous < key : "triangles do not ascend at " + at;
      previous = key;
      claim(lowOwners, hierarchy.lowerEnd[toMiddle], lowWorker);
      claim(middleOwners, hierarchy.lowerEnd[third], middleWorker);
    }
  }

  private static void claim(int[] owners, int node, int worker) {
    assert owners[node] == Hierarchy.NONE || owners[node] == worker : "two workers write " + node;
    owners[node] = worker;
  }

  /**
   * Each dense node is one front's pivot, a front holds all edges of its pivots and all within its
   * rim, and the rim is on earlier levels.
   */
  static boolean hold(Fronts fronts, Hierarchy hierarchy) {
    int[] levelOf = new int[hierarchy.nodeCount];
    Arrays.fill(levelOf, Hierarchy.NONE);
    for (int level = 0; level < fronts.levelCount(); level++) {
      for (int at = fronts.firstOfLevel[level]; at < fronts.firstOfLevel[level + 1]; at++) {
        Front front = fronts.all[at];
        assert front.nodes.length <= fronts.largestSize : "front " + at + " outgrows its matrix";
        for (int i = 0; i < front.nodes.length; i++) {
          int node = front.nodes[i];
          int edges = countEdges(front, i, hierarchy);
          if (i < front.pivots) {
            assert levelOf[node] == Hierarchy.NONE : "two fronts have the pivot " + node;
            assert edges == hierarchy.degree(node) : "a front lacks an edge of " + node;
            levelOf[node] = level;
          } else {
            assert edges == front.nodes.length - 1 - i : "a rim lacks an edge of " + node;
            assert levelOf[node] != Hierarchy.NONE && levelOf[node] < level
                : "the rim node " + node + " is on no earlier level";
          }
        }
      }
    }
    for (int node = 0; node < levelOf.length; node++) {
      assert hierarchy.isDense[node] == (levelOf[node] != Hierarchy.NONE)
          : "node " + node + " is dense or a pivot, but not both";
    }
    return true;
  }

  private static int countEdges(Front front, int i, Hierarchy hierarchy) {
    int count = 0;
    for (int j = i + 1; j < front.nodes.length; j++) {
      int edge = front.shortcuts[front.rowStart(i) + j] >> 1;
      if (edge != hierarchy.edgeCount()) {
        assert hierarchy.lowerEnd[edge] == front.nodes[i]
                && hierarchy.upperEnd[edge] == front.nodes[j]
            : "a front misplaces edge " + edge;
        count++;
      }
    }
    return count;
  }

  /** A shortcut is an arc that lies on it, or as long as two earlier ones, so unpacking ends. */
  static boolean hold(Metric metric, Hierarchy hierarchy) {
    for (int shortcut = 0; shortcut < 2 * hierarchy.edgeCount(); shortcut++) {
      if (metric.length(shortcut) == Double.POSITIVE_INFINITY) {
        assert metric.needs(shortcut) == 0 : "infinite shortcut " + shortcut + " is in use";
      } else if (metric.arcOf(shortcut) >= 0) {
        assert hierarchy.shortcutOfArc[metric.arcOf(shortcut)] == shortcut
            : "shortcut " + shortcut + " is made of another's arc";
      } else {
        int first = metric.firstHalf(shortcut);
        int second = metric.secondHalf(shortcut);
        assert first < shortcut && second < shortcut : "a half comes after shortcut " + shortcut;
        assert metric.length(shortcut) == metric.length(first) + metric.length(second)
            : "shortcut " + shortcut + " is not as long as its halves";
      }
    }
    return true;
  }

  /** A batch's entries ascend by destination up to a stopper, and use only its sources' lanes. */
  static boolean hold(Batches batches, Hierarchy hierarchy) {
    // A cell is split by shifting, and a set of lanes is one long.
    assert Integer.bitCount(batches.lanes) == 1 && batches.lanes <= Long.SIZE
        : "a row cannot have " + batches.lanes + " lanes";
    for (int batch = 0; batch < batches.count; batch++) {
      long bit = batches.bit(batch);
      for (int lane = 0; lane < batches.sourceCount(batch); lane++) {
        int source = batches.sourceNode[batch * batches.lanes + lane];
        assert (batches.sourceBits[source] & bit) != 0 : "source " + source + " is not swept";
      }
      int stopper = batches.firstEntry[batch + 1] - 1;
      assert batches.entryCell[stopper] == Integer.MAX_VALUE : "no stopper in batch " + batch;
      int previous = 0;
      for (int entry = batches.firstEntry[batch]; entry < stopper; entry++) {
        int node = batches.entryCell[entry] / batches.lanes;
        assert previous <= node && node < hierarchy.nodeCount : "entry " + entry + " is misplaced";
        assert batches.entryCell[entry] % batches.lanes < batches.sourceCount(batch)
            : "entry " + entry + " has no source";
        assert (batches.destinationBits[node] & bit) != 0 : "destination " + node + " is not swept";
        previous = node;
      }
    }
    return true;
  }

  /** There is a whole row for each node and each node of an upward search. */
  static boolean hold(Lanes lanes, int rowWidth, Hierarchy hierarchy, Batches batches) {
    assert lanes.width == rowWidth : "the batches were cut for another width";
    assert lanes.labels.length == (long) hierarchy.nodeCount * rowWidth : "labels lack a row";
    assert lanes.upLabels.length == (batches.largestUpwardSpace + 1L) * rowWidth
            && lanes.upParents.length == lanes.upLabels.length
        : "the upward search lacks a row";
    assert lanes.loads.length == lanes.labels.length + lanes.upLabels.length : "loads lack a row";
    assert (lanes.tagMask & (lanes.tagMask + 1)) == 0 && lanes.tagMask >= hierarchy.largestDegree
        : "a tag does not fit its bits";
    return true;
  }

  /** Each row that a sweep names exists, and its batch has written it before it is read. */
  static boolean hold(SweepGraph up, SweepGraph down, Hierarchy hierarchy, Batches batches) {
    checkPacking(up, hierarchy, batches.sourceBits);
    checkPacking(down, hierarchy, batches.destinationBits);
    for (int bitIndex = 0; bitIndex < Math.min(batches.count, Long.SIZE); bitIndex++) {
      long rows = 0;
      for (int place = 0; place < up.nodeCount; place++) {
        rows += (up.batchBits[place] >>> bitIndex) & 1;
      }
      assert rows <= batches.largestUpwardSpace : "an upward search outgrows its rows";
    }
    return true;
  }

  private static void checkPacking(SweepGraph graph, Hierarchy hierarchy, long[] seedBits) {
    int place = 0;
    for (int node = 0; node < hierarchy.nodeCount; node++) {
      long bits = graph.batchBitsOfNode(node);
      assert (seedBits[node] & ~bits) == 0 : "a batch leaves out its own node " + node;
      if (bits == 0) {
        continue;
      }
      int first = graph.firstPackedOfNode[node];
      int end = graph.firstPackedOfNode[node + 1];
      assert graph.nodes[place] == node && graph.batchBits[place] == bits
          : "node " + node + " is not in its place";
      assert first <= end && end - first <= hierarchy.largestDegree : "too many tags at " + node;
      for (int packed = first; packed < end; packed++) {
        int edge = graph.shortcut[packed] >> 1;
        int upper = graph.upper[packed];
        assert hierarchy.lowerEnd[edge] == node && hierarchy.upperEnd[edge] == upper
            : "wrong ends of packed shortcut " + packed;
        assert (bits & ~graph.batchBitsOfNode(upper)) == 0 : "a batch does not sweep " + upper;
        // Labels are compared by their bits, which order only non-negative numbers.
        assert graph.length[packed] >= 0 : "wrong length of packed shortcut " + packed;
      }
      place++;
    }
    assert place == graph.nodeCount : "a place has no node";
  }
}
