package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.internal.search.PathBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Reads single paths out of a searched batch, and unpacks them to the graph's arcs. Allocates only
 * to grow the buffers; one thread.
 */
final class PathTracer {
  private final Hierarchy hierarchy;
  private final Batches batches;
  private final Metric metric;
  private final Lanes lanes;
  private final int[] heads;

  private final PathBuffer[] pathsOfGroup;

  /** The shortcuts that are still to be unpacked, with the path's next one on top. */
  private final int[] stack;

  private final int[] arcs;

  /** Where in {@link #arcs} each node was last entered; possibly for an earlier path. */
  private final int[] enteredAt;

  PathTracer(
      Hierarchy hierarchy,
      SplitGraph graph,
      Batches batches,
      Metric metric,
      Lanes lanes,
      PathBuffer[] pathsOfGroup) {
    this.pathsOfGroup = pathsOfGroup;
    this.hierarchy = hierarchy;
    this.batches = batches;
    this.metric = metric;
    this.lanes = lanes;
    heads = graph.heads;
    stack = new int[3 * hierarchy.height];
    arcs = new int[hierarchy.nodeCount];
    enteredAt = new int[hierarchy.nodeCount];
  }

  /**
   * Buffers the paths that are shorter than their cutoffs, and returns demand times distance. The
   * paths are shortcuts, marked in {@code pieces}, or arcs if that is null.
   */
  double trace(int batch, double[] cutoffs, @Nullable ShortcutPieces pieces) {
    double total = 0;
    int end = batches.firstEntry[batch + 1] - 1;
    for (int entry = batches.firstEntry[batch]; entry < end; entry++) {
      double distance = lanes.distance(batches.entryCell[entry]);
      total += batches.entryAmount[entry] * distance;
      if (distance < cutoffs[batches.entryCommodity[entry]]) {
        buffer(batch, entry, pieces);
      }
    }
    return total;
  }

  private void buffer(int batch, int entry, @Nullable ShortcutPieces pieces) {
    int lane = batches.entryCell[entry] & (lanes.width - 1);
    int source = batches.sourceNode[batch * lanes.width + lane];
    int destination = batches.entryCell[entry] >> Integer.numberOfTrailingZeros(lanes.width);
    int shortcuts = pushShortcuts(source, destination, lane);
    PathBuffer paths = pathsOfGroup[batches.groupOfSource[batch * lanes.width + lane]];
    if (pieces == null) {
      paths.add(batches.entryCommodity[entry], arcs, 0, unpack(shortcuts, source));
    } else {
      pieces.mark(stack, shortcuts);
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
    int sourceStart = lanes.upRow[source] * lanes.width;
    for (int start = lanes.upRow[node] * lanes.width; start != sourceStart; ) {
      long parent = lanes.upParents[start + lane];
      stack[size++] = lanes.up.shortcut[Lanes.packedOf(parent)];
      start = Lanes.rowStartOf(parent);
    }
    return size;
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
