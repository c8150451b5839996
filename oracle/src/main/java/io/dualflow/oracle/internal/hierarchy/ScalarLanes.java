package io.dualflow.oracle.internal.hierarchy;

import java.util.Arrays;

/**
 * The sweep steps in plain Java, for a JVM without the vector module. Allocates nothing; one
 * thread.
 */
final class ScalarLanes extends Lanes {
  static final int WIDTH = 32;

  private final double[] untagged = new double[WIDTH];

  ScalarLanes(Hierarchy hierarchy, Batches batches, SweepGraph up, SweepGraph down) {
    super(hierarchy, batches, up, down);
    assert Invariants.hold(this, WIDTH, hierarchy, batches);
  }

  @Override
  void relaxUpward(int row, int first, int end) {
    double[] rows = upLabels;
    int own = row * WIDTH;
    // Low in the hierarchy, few of the batch's sources reach a node.
    int firstLane = 0;
    int endLane = WIDTH;
    while (firstLane < endLane && rows[own + firstLane] == Double.POSITIVE_INFINITY) {
      firstLane++;
    }
    while (firstLane < endLane && rows[own + endLane - 1] == Double.POSITIVE_INFINITY) {
      endLane--;
    }
    for (int packed = first; packed < end; packed++) {
      int upper = upRow[up.upper[packed]] * WIDTH;
      double length = up.length[packed];
      long parent = parent(own, packed);
      for (int lane = firstLane; lane < endLane; lane++) {
        double offer = rows[own + lane] + length;
        if (offer < rows[upper + lane]) {
          rows[upper + lane] = offer;
          upParents[upper + lane] = parent;
        }
      }
    }
  }

  /**
   * Neighbouring lanes mostly take the same branch. An offer is less than a label without its tag
   * exactly if it would still be less with both tags, so the labels are those of the vector code.
   */
  @Override
  void relaxDownward(int node, int row, int first, int end) {
    double[] rows = labels;
    double[] toBeat = untagged;
    int own = node * WIDTH;
    long keep = ~tagMask;
    for (int lane = 0; lane < WIDTH; lane++) {
      double label = Double.longBitsToDouble(bits(upLabels[row * WIDTH + lane]) & keep);
      toBeat[lane] = label;
      rows[own + lane] = label;
    }
    for (int packed = first; packed < end; packed++) {
      int upper = down.upper[packed] * WIDTH;
      double length = down.length[packed];
      int tag = packed - first + 1;
      for (int lane = 0; lane < WIDTH; lane++) {
        double offer = rows[upper + lane] + length;
        if (offer < toBeat[lane]) {
          long label = bits(offer) & keep;
          toBeat[lane] = Double.longBitsToDouble(label);
          rows[own + lane] = Double.longBitsToDouble(label | tag);
        }
      }
    }
  }

  private static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }

  @Override
  void prepareLoads(int[] nodes, int count) {
    for (int i = 0; i < count; i++) {
      Arrays.fill(loads, nodes[i] * WIDTH, (nodes[i] + 1) * WIDTH, 0);
    }
  }

  @Override
  void sweepLoads(int[] nodes, int count, double[] flows) {
    for (int i = 0; i < count; i++) {
      passLoadsOn(nodes[i], flows);
    }
  }

  private void passLoadsOn(int node, double[] flows) {
    int first = down.firstPackedOfNode[node];
    for (int lane = 0; lane < WIDTH; lane++) {
      double load = loads[node * WIDTH + lane];
      int tag = tag(node * WIDTH + lane);
      if (tag == PEAK_TAG) {
        loads[upLoadsStart + upRow[node] * WIDTH + lane] += load;
      } else {
        flows[first + tag - 1] += load;
        loads[down.upper[first + tag - 1] * WIDTH + lane] += load;
      }
    }
  }
}
