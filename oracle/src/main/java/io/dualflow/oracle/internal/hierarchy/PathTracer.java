package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.internal.search.PathBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads single paths out of a searched batch, and unpacks them to the graph's arcs. Allocates only
 * to grow the buffers; one thread.
 */
final class PathTracer {
  private static final int NONE = -1;

  private final Hierarchy hierarchy;
  private final Batches batches;
  private final Metric metric;
  private final Lanes lanes;
  private final int[] heads;

  private final PathBuffer[] pathsOfGroup;

  /** For each upward cell, the packed shortcut that its label came by, once a path has asked. */
  private final int[] upParent;

  /** The batch's packed upward shortcuts into each row form a list through {@link #nextInto}. */
  private final int[] firstInto;

  private final int[] nextInto;
  private final boolean[] climbed;

  /** For each packed upward shortcut of the batch, the row of its lower end. */
  private final int[] lowerRow;

  /** The shortcuts that are still to be unpacked, with the path's next one on top. */
  private final int[] stack;

  private final int[] arcs;

  /** Where in {@link #arcs} each node was last entered; possibly for an earlier path. */
  private final int[] enteredAt;

  private boolean listed;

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
    upParent = new int[lanes.upLabels.length];
    firstInto = new int[upParent.length / lanes.width];
    climbed = new boolean[firstInto.length];
    nextInto = new int[hierarchy.edgeCount()];
    lowerRow = new int[nextInto.length];
    stack = new int[3 * hierarchy.height];
    arcs = new int[hierarchy.nodeCount];
    enteredAt = new int[hierarchy.nodeCount];
  }

  /**
   * Buffers the paths that are shorter than their cutoffs, and returns demand times distance. The
   * paths are shortcuts, marked in {@code pieces}, or arcs if that is null.
   */
  double trace(int batch, double[] cutoffs, @Nullable ShortcutPieces pieces) {
    listed = false;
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
    if (!listed) {
      listUpwardShortcuts(batch);
    }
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
    int sourceRow = lanes.upRow[source];
    for (int row = lanes.upRow[node]; row != sourceRow; ) {
      int packed = upParent[row * lanes.width + lane];
      if (packed == NONE) {
        packed = findUpwardParent(row, lane);
      }
      stack[size++] = lanes.up.shortcut[packed];
      row = lowerRow[packed];
    }
    return size;
  }

  /** Climbs from each source until it meets the way of an earlier one. */
  private void listUpwardShortcuts(int batch) {
    listed = true;
    Arrays.fill(firstInto, NONE);
    Arrays.fill(upParent, NONE);
    Arrays.fill(climbed, false);
    for (int lane = 0; lane < batches.sourceCount(batch); lane++) {
      int node = batches.sourceNode[batch * lanes.width + lane];
      for (; node != Hierarchy.NONE && !climbed[lanes.upRow[node]]; node = hierarchy.parent[node]) {
        if (lanes.upRow[node] != Lanes.UNREACHED_ROW) {
          climbed[lanes.upRow[node]] = true;
          listShortcutsFrom(node);
        }
      }
    }
  }

  private void listShortcutsFrom(int node) {
    SweepGraph up = lanes.up;
    int count = up.packedCount();
    for (int packed = up.firstPackedOfNode[node];
        packed < count && hierarchy.lowerEnd[up.shortcut[packed] >> 1] == node;
        packed++) {
      int upperRow = lanes.upRow[up.upper[packed]];
      lowerRow[packed] = lanes.upRow[node];
      nextInto[packed] = firstInto[upperRow];
      firstInto[upperRow] = packed;
    }
  }

  /** Repeating the search's addition gives exactly the same label. */
  private int findUpwardParent(int row, int lane) {
    double[] labels = lanes.upLabels;
    int cell = row * lanes.width + lane;
    int packed = firstInto[row];
    while (labels[lowerRow[packed] * lanes.width + lane] + lanes.up.length[packed]
        != labels[cell]) {
      packed = nextInto[packed];
    }
    upParent[cell] = packed;
    return packed;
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
