package io.dualflow.oracle.internal.hierarchy;

import java.util.Arrays;

/**
 * One worker's two sweeps over a batch: labels up, and then down. Allocates nothing; one thread.
 */
final class Sweeper {
  private final Lanes lanes;
  private final Batches batches;
  private final int[] parent;
  private final SweepGraph up;
  private final SweepGraph down;
  private final Loader loader;

  /** The batch's nodes, ascending. The upward ones have the rows from 1 on. */
  private final int[] upNodes;

  private final int[] downNodes;
  private int upCount;
  private int downCount;

  Sweeper(Hierarchy hierarchy, Batches batches, Lanes lanes) {
    this.lanes = lanes;
    this.batches = batches;
    parent = hierarchy.parent;
    up = lanes.up;
    down = lanes.down;
    loader = new Loader(hierarchy, batches, lanes);
    upNodes = new int[batches.largestUpwardSpace];
    downNodes = new int[hierarchy.nodeCount + 1];
  }

  void search(int batch) {
    listUpwardNodes(batch);
    downCount = down.nodesOf(batches.bitIndex(batch), downNodes);
    int width = lanes.width;
    Arrays.fill(lanes.upLabels, 0, (upCount + 1) * width, Double.POSITIVE_INFINITY);
    for (int lane = 0; lane < batches.sourceCount(batch); lane++) {
      lanes.start(lanes.upRow[batches.sourceNode[batch * width + lane]] * width + lane);
    }
    sweepUp();
    sweepDown();
  }

  private void sweepUp() {
    int[] first = up.firstPackedOfNode;
    for (int i = 0; i < upCount; i++) {
      lanes.relaxUpward(i + 1, first[upNodes[i]], first[upNodes[i] + 1]);
    }
  }

  private void sweepDown() {
    int[] first = down.firstPackedOfNode;
    for (int i = downCount - 1; i >= 0; i--) {
      int node = downNodes[i];
      lanes.relaxDownward(node, lanes.upRow[node], first[node], first[node + 1]);
    }
  }

  /** The sources ascend, so in postorder an ancestor beyond the next source is its ancestor too. */
  private void listUpwardNodes(int batch) {
    for (int i = 0; i < upCount; i++) {
      lanes.upRow[upNodes[i]] = Lanes.UNREACHED_ROW;
    }
    upCount = 0;
    long bit = batches.bit(batch);
    int end = batch * lanes.width + batches.sourceCount(batch);
    for (int source = batch * lanes.width; source < end; source++) {
      int next = source + 1 < end ? batches.sourceNode[source + 1] : parent.length;
      for (int node = batches.sourceNode[source];
          node != Hierarchy.NONE && node < next;
          node = parent[node]) {
        if ((up.batchBitsOfNode(node) & bit) != 0) {
          upNodes[upCount++] = node;
          lanes.upRow[node] = upCount;
        }
      }
    }
  }

  /** Loads the batch that was searched last. */
  void load(int batch) {
    loader.load(batch, downNodes, downCount, upCount);
  }

  /**
   * Adds the flows of all batches since the last call to {@code shortcutFlows}, and forgets them.
   */
  void collect(double[] shortcutFlows) {
    loader.collect(shortcutFlows);
  }
}
