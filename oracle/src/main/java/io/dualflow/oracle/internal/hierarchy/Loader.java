package io.dualflow.oracle.internal.hierarchy;

import java.util.Arrays;

/**
 * Puts a searched batch's demand on the shortcuts of its paths: from the destinations back to the
 * peaks, and from there back to the sources. Allocates nothing; one thread.
 */
final class Loader {
  /** With up to one commodity for this many labels swept, tracing them beats a sweep. */
  private static final int LABELS_PER_TRACED = 16;

  private final Lanes lanes;
  private final Batches batches;
  private final SweepGraph down;
  private final int laneBits;

  /** Flows by packed shortcut. Each has a spare entry, for labels that came by none. */
  private final double[] upFlows;

  private final double[] downFlows;

  /** The traced commodities that may be short of their peaks: where each is, and its demand. */
  private final int[] cells;

  private final double[] amounts;

  /** The same of those that a step found at their peaks. */
  private final int[] peakCells;

  private final double[] peakAmounts;

  Loader(Hierarchy hierarchy, Batches batches, Lanes lanes) {
    this.lanes = lanes;
    this.batches = batches;
    down = lanes.down;
    laneBits = Integer.numberOfTrailingZeros(lanes.width);
    upFlows = new double[hierarchy.edgeCount() + 1];
    downFlows = new double[upFlows.length];
    cells = new int[lanes.labels.length / LABELS_PER_TRACED];
    amounts = new double[cells.length];
    peakCells = new int[cells.length];
    peakAmounts = new double[cells.length];
  }

  void load(int batch, int[] downNodes, int downCount, int upCount) {
    int first = batches.firstEntry[batch];
    int count = batches.firstEntry[batch + 1] - 1 - first;
    Arrays.fill(
        lanes.loads, lanes.upLoadsStart, lanes.upLoadsStart + (upCount + 1) * lanes.width, 0);
    if (count <= downCount * lanes.width / LABELS_PER_TRACED) {
      trace(first, count);
    } else {
      lanes.prepareLoads(downNodes, downCount);
      addDemand(first, count);
      lanes.sweepLoads(downNodes, downCount, downFlows);
    }
    descend(upCount);
  }

  private void addDemand(int first, int count) {
    double[] loads = lanes.loads;
    int[] entryCell = batches.entryCell;
    double[] entryAmount = batches.entryAmount;
    for (int entry = first; entry < first + count; entry++) {
      loads[entryCell[entry]] += entryAmount[entry];
    }
  }

  /** Takes all commodities towards their peaks together, so that their cache misses overlap. */
  private void trace(int first, int count) {
    System.arraycopy(batches.entryCell, first, cells, 0, count);
    System.arraycopy(batches.entryAmount, first, amounts, 0, count);
    int left = count;
    while (left > 0) {
      left = takeOneShortcut(left);
    }
  }

  /** Returns how many commodities were not at their peaks. */
  private int takeOneShortcut(int count) {
    int[] firstPacked = down.firstPackedOfNode;
    int[] upper = down.upper;
    int bits = laneBits;
    int laneMask = lanes.width - 1;
    int left = 0;
    int peaks = 0;
    for (int i = 0; i < count; i++) {
      int cell = cells[i];
      double amount = amounts[i];
      int node = cell >> bits;
      int tag = lanes.tag(cell);
      // A commodity is either listed as at its peak or moved up. A branch on that would often be
      // mispredicted, so both are written, and only one is counted. At a peak, 0 is added.
      int atPeak = (tag - 1) >> 31;
      int packed = (firstPacked[node] + tag - 1) & ~atPeak;
      peakCells[peaks] = cell;
      peakAmounts[peaks] = amount;
      peaks -= atPeak;
      downFlows[packed] += Double.longBitsToDouble(Double.doubleToRawLongBits(amount) & ~atPeak);
      cells[left] = (upper[packed] << bits) + (cell & laneMask);
      amounts[left] = amount;
      left += 1 + atPeak;
    }
    for (int i = 0; i < peaks; i++) {
      int cell = peakCells[i];
      int row = lanes.upRow[cell >> bits];
      lanes.loads[lanes.upLoadsStart + (row << bits) + (cell & laneMask)] += peakAmounts[i];
    }
    return left;
  }

  /**
   * Takes the loads from the peaks down to the sources. A cell that its lane did not reach has a
   * stale parent, but no load, which spares the loop a branch.
   */
  private void descend(int upCount) {
    double[] loads = lanes.loads;
    long[] parents = lanes.upParents;
    int start = lanes.upLoadsStart;
    int width = lanes.width;
    for (int cell = (upCount + 1) * width - 1; cell >= width; cell--) {
      double load = loads[start + cell];
      long parent = parents[cell];
      upFlows[Lanes.packedOf(parent)] += load;
      loads[start + Lanes.rowStartOf(parent) + (cell & (width - 1))] += load;
    }
  }

  /** Adds the flows since the last call to {@code shortcutFlows}, and forgets them. */
  void collect(double[] shortcutFlows) {
    collect(lanes.up, upFlows, shortcutFlows);
    collect(down, downFlows, shortcutFlows);
  }

  private static void collect(SweepGraph graph, double[] packedFlows, double[] shortcutFlows) {
    int count = graph.packedCount();
    for (int i = 0; i < count; i++) {
      shortcutFlows[graph.shortcut[i]] += packedFlows[i];
      packedFlows[i] = 0;
    }
  }
}
