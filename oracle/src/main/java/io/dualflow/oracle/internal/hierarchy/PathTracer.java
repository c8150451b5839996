package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.internal.search.PathBuffer;

/**
 * Reads single paths out of a searched batch, and unpacks them to the graph's arcs. Allocates only
 * to grow its buffer; one thread.
 */
final class PathTracer {
  final PathBuffer paths = new PathBuffer();

  private final Hierarchy hierarchy;
  private final Batches batches;
  private final Metric metric;
  private final Lanes lanes;
  private final int[] heads;

  /** For each upward cell, the shortcut that its label came by; filled in a lane at a time. */
  private final int[] upParent;

  /** The shortcuts that are still to be unpacked, with the path's next one on top. */
  private final int[] stack;

  private final int[] arcs;

  /** Where in {@link #arcs} each node was last entered; possibly for an earlier path. */
  private final int[] enteredAt;

  private long lanesWithParents;

  PathTracer(Hierarchy hierarchy, SplitGraph graph, Batches batches, Metric metric, Lanes lanes) {
    this.hierarchy = hierarchy;
    this.batches = batches;
    this.metric = metric;
    this.lanes = lanes;
    heads = graph.heads;
    upParent = new int[lanes.upLabels.length];
    stack = new int[3 * hierarchy.height];
    arcs = new int[hierarchy.nodeCount];
    enteredAt = new int[hierarchy.nodeCount];
  }

  /** Buffers the paths that are shorter than their cutoffs, and returns demand times distance. */
  double trace(int batch, double[] cutoffs, boolean unpacking) {
    lanesWithParents = 0;
    double total = 0;
    for (int entry = batches.firstEntry[batch];
        entry < batches.firstEntry[batch + 1] - 1;
        entry++) {
      int cell = batches.entryCell[entry];
      double distance = lanes.distance(cell);
      total += batches.entryAmount[entry] * distance;
      if (distance < cutoffs[batches.entryCommodity[entry]]) {
        buffer(batch, entry, unpacking);
      }
    }
    return total;
  }

  private void buffer(int batch, int entry, boolean unpacking) {
    int lane = batches.entryCell[entry] & (lanes.width - 1);
    int source = batches.sourceNode[batch * lanes.width + lane];
    int destination = batches.entryCell[entry] >> Integer.numberOfTrailingZeros(lanes.width);
    int shortcuts = pushShortcuts(source, destination, lane);
    if (unpacking) {
      paths.add(batches.entryCommodity[entry], arcs, 0, unpack(shortcuts, source));
    } else {
      paths.add(batches.entryCommodity[entry], stack, 0, shortcuts);
    }
  }

  /** Walks back from the destination, over the peak, to the source. Returns the stack's size. */
  private int pushShortcuts(int source, int destination, int lane) {
    int size = 0;
    int node = destination;
    for (int tag = lanes.tag(node * lanes.width + lane);
        tag != Lanes.PEAK_TAG;
        tag = lanes.tag(node * lanes.width + lane)) {
      int packed = lanes.down.firstPackedOfNode[node] + tag - 1;
      stack[size++] = lanes.down.shortcut[packed];
      node = lanes.down.upper[packed];
    }
    if ((lanesWithParents & 1L << lane) == 0) {
      findUpwardParents(source, lane);
    }
    while (node != source) {
      stack[size] = upParent[upCell(node, lane)];
      node = hierarchy.lowerEnd[stack[size++] >> 1];
    }
    return size;
  }

  private void findUpwardParents(int source, int lane) {
    lanesWithParents |= 1L << lane;
    SweepGraph up = lanes.up;
    for (int node = source; node != Hierarchy.NONE; node = hierarchy.parent[node]) {
      double label = lanes.upLabels[upCell(node, lane)];
      if (label == Double.POSITIVE_INFINITY) {
        continue;
      }
      int first = up.firstPackedOfNode[node];
      for (int packed = first;
          packed < up.packedCount() && hierarchy.lowerEnd[up.shortcut[packed] >> 1] == node;
          packed++) {
        int upper = upCell(up.upper[packed], lane);
        if (label + up.length[packed] == lanes.upLabels[upper]) {
          upParent[upper] = up.shortcut[packed];
        }
      }
    }
  }

  private int upCell(int node, int lane) {
    return lanes.upRow[node] * lanes.width + lane;
  }

  /** Returns the number of arcs. Shortcuts may tie around a cycle of length 0, which is cut out. */
  private int unpack(int shortcuts, int source) {
    int size = shortcuts;
    int count = 0;
    while (size > 0) {
      int shortcut = stack[--size];
      for (; metric.arcOf(shortcut) < 0; shortcut = metric.firstHalf(shortcut)) {
        stack[size++] = metric.secondHalf(shortcut);
      }
      int arc = metric.arcOf(shortcut);
      int earlier = enteredAt[heads[arc]];
      if (hierarchy.rank[heads[arc]] == source) {
        count = 0;
      } else if (earlier < count && heads[arcs[earlier]] == heads[arc]) {
        count = earlier + 1;
      } else {
        enteredAt[heads[arc]] = count;
        arcs[count++] = arc;
      }
    }
    return count;
  }
}
