package io.dualflow.oracle.internal.hierarchy;

import java.util.Arrays;

/**
 * One worker's four sweeps over a batch: labels up and down, then loads back. Allocates nothing;
 * one thread.
 */
final class Sweeper {
  /** With up to this many commodities for each node swept, tracing them beats a sweep. */
  private static final int TRACED_PER_NODE = 2;

  private final Lanes lanes;
  private final Batches batches;
  private final int[] depth;
  private final SweepGraph up;
  private final SweepGraph down;
  private final int[] upPlaces;
  private final int[] downPlaces;
  private final double[] upFlows;
  private final double[] downFlows;
  private final int[] tracedCell;
  private final double[] tracedAmount;
  private int upCount;
  private int downCount;

  Sweeper(Hierarchy hierarchy, Batches batches, Lanes lanes) {
    this.lanes = lanes;
    this.batches = batches;
    depth = hierarchy.depth;
    up = lanes.up;
    down = lanes.down;
    upPlaces = new int[hierarchy.nodeCount + 1];
    downPlaces = new int[hierarchy.nodeCount + 1];
    upFlows = new double[hierarchy.edgeCount()];
    downFlows = new double[hierarchy.edgeCount() + 1];
    tracedCell = new int[TRACED_PER_NODE * hierarchy.nodeCount];
    tracedAmount = new double[tracedCell.length];
  }

  void search(int batch) {
    start(batch);
    for (int i = 0; i < upCount; i++) {
      int place = upPlaces[i];
      lanes.relaxUpward(i + 1, up.firstPacked[place], up.firstPacked[place + 1]);
    }
    for (int i = downCount - 1; i >= 0; i--) {
      int place = downPlaces[i];
      int node = down.nodes[place];
      lanes.relaxDownward(
          node, lanes.upRow[node], down.firstPacked[place], down.firstPacked[place + 1]);
    }
  }

  private void start(int batch) {
    Arrays.fill(lanes.upRow, Lanes.UNREACHED_ROW);
    upCount = up.placesOf(batches.bitIndex(batch), upPlaces);
    downCount = down.placesOf(batches.bitIndex(batch), downPlaces);
    for (int i = 0; i < upCount; i++) {
      lanes.upRow[up.nodes[upPlaces[i]]] = i + 1;
    }
    int width = lanes.width;
    Arrays.fill(lanes.upLabels, 0, (upCount + 1) * width, Double.POSITIVE_INFINITY);
    Arrays.fill(lanes.upLoads, 0, (upCount + 1) * width, 0);
    for (int lane = 0; lane < batches.sourceCount(batch); lane++) {
      lanes.upLabels[lanes.upRow[batches.sourceNode[batch * width + lane]] * width + lane] = 0;
    }
  }

  /** Loads the batch that was searched last. */
  void load(int batch) {
    int first = batches.firstEntry[batch];
    int count = batches.firstEntry[batch + 1] - 1 - first;
    if (count <= TRACED_PER_NODE * downCount) {
      System.arraycopy(batches.entryCell, first, tracedCell, 0, count);
      System.arraycopy(batches.entryAmount, first, tracedAmount, 0, count);
      while (count > 0) {
        count = traceOneShortcut(count);
      }
    } else {
      sweepLoads(first);
    }
    for (int i = upCount - 1; i >= 0; i--) {
      int place = upPlaces[i];
      for (int packed = up.firstPacked[place]; packed < up.firstPacked[place + 1]; packed++) {
        upFlows[packed] +=
            lanes.pullUpwardLoads(i + 1, lanes.upRow[up.upper[packed]], up.length[packed]);
      }
    }
  }

  /**
   * Takes every unfinished commodity one shortcut towards its peak, and returns how many are left.
   * With no branch in the loop, the processor overlaps the commodities' cache misses.
   */
  private int traceOneShortcut(int count) {
    int laneBits = Integer.numberOfTrailingZeros(lanes.width);
    int left = 0;
    for (int i = 0; i < count; i++) {
      int cell = tracedCell[i];
      double amount = tracedAmount[i];
      int node = cell >> laneBits;
      int lane = cell & (lanes.width - 1);
      int tag = lanes.tag(cell);
      int goesOn = -tag >>> 31;
      int packed = down.firstPackedOfNode[node] + tag - goesOn;
      double onward = Double.longBitsToDouble(Double.doubleToRawLongBits(amount) & -goesOn);
      downFlows[packed] += onward;
      lanes.upLoads[(lanes.upRow[node] << laneBits) + lane] += amount - onward;
      tracedCell[left] = (down.upper[packed] << laneBits) + lane;
      tracedAmount[left] = amount;
      left += goesOn;
    }
    return left;
  }

  private void sweepLoads(int firstEntry) {
    int entry = firstEntry;
    for (int i = 0; i < downCount; i++) {
      int place = downPlaces[i];
      int node = down.nodes[place];
      entry = addDemand(node, entry);
      loadNode(node, down.firstPacked[place], down.firstPacked[place + 1]);
    }
  }

  private void loadNode(int node, int first, int end) {
    for (long tags = lanes.tagsWithLoad(node, depth[node]); tags != 0; tags &= tags - 1) {
      // A bit stands for every 64th tag, though few nodes have that many shortcuts.
      for (int tag = Long.numberOfTrailingZeros(tags); tag <= end - first; tag += Long.SIZE) {
        if (tag == Lanes.PEAK_TAG) {
          lanes.moveLoads(node, depth[node], tag, lanes.upLoads, lanes.upRow[node]);
        } else {
          int packed = first + tag - 1;
          downFlows[packed] +=
              lanes.moveLoads(node, depth[node], tag, lanes.loads, down.upperDepth[packed]);
        }
      }
    }
  }

  private int addDemand(int node, int first) {
    int[] cells = batches.entryCell;
    int end = (node + 1) * lanes.width;
    int shift = (depth[node] - node) * lanes.width;
    int entry = first;
    for (; cells[entry] < end; entry++) {
      lanes.loads[cells[entry] + shift] += batches.entryAmount[entry];
    }
    return entry;
  }

  /**
   * Adds the flows of all batches since the last call to {@code shortcutFlows}, and forgets them.
   */
  void collect(double[] shortcutFlows) {
    collect(up, upFlows, shortcutFlows);
    collect(down, downFlows, shortcutFlows);
  }

  private static void collect(SweepGraph graph, double[] packedFlows, double[] shortcutFlows) {
    for (int i = 0; i < graph.packedCount(); i++) {
      shortcutFlows[graph.shortcut[i]] += packedFlows[i];
      packedFlows[i] = 0;
    }
  }
}
