package io.dualflow.oracle.internal.hierarchy;

/**
 * One worker's labels and loads, each a <em>row</em> with a lane for every source of a batch, and
 * the steps that sweeps take on them. Allocates nothing; one thread.
 *
 * <p>A final label's lowest bits hold its <em>tag</em>: which of the node's shortcuts it came by,
 * counted from 1. One integer minimum then chooses label and parent together. The tag takes about 8
 * of 53 bits, so paths whose lengths agree to some 13 digits count as tied.
 */
abstract class Lanes {
  /** The upward row that is infinite in every lane, for nodes outside the upward search. */
  static final int UNREACHED_ROW = 0;

  /** The tag of a label that came from the upward search: the path peaks at this node. */
  static final int PEAK_TAG = 0;

  final int width;
  final long tagMask;
  final SweepGraph up;
  final SweepGraph down;

  /** Tagged final distances, a row for each node. */
  final double[] labels;

  /** Demand on its way up. Only ancestors of the current node hold any, so a depth has one row. */
  final double[] loads;

  /** Each node's row in {@link #upLabels} and {@link #upLoads}. */
  final int[] upRow;

  final double[] upLabels;
  final double[] upLoads;

  Lanes(Hierarchy hierarchy, Batches batches, SweepGraph up, SweepGraph down) {
    this.up = up;
    this.down = down;
    width = batches.lanes;
    tagMask = 2L * Integer.highestOneBit(hierarchy.largestDegree | 1) - 1;
    labels = new double[Math.multiplyExact(hierarchy.nodeCount, width)];
    loads = new double[hierarchy.height * width];
    upRow = new int[hierarchy.nodeCount];
    upLabels = new double[(batches.largestUpwardSpace + 1) * width];
    upLoads = new double[upLabels.length];
  }

  /** The tag of the label at {@code node * width + lane}. */
  final int tag(int cell) {
    return (int) (Double.doubleToRawLongBits(labels[cell]) & tagMask);
  }

  /** The label at {@code node * width + lane}, without its tag. */
  final double distance(int cell) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(labels[cell]) & ~tagMask);
  }

  /** Offers an upward row's labels along the upward shortcuts from {@code first} to {@code end}. */
  abstract void relaxUpward(int row, int first, int end);

  /** Sets a node's labels to the best of its upward row and its downward shortcuts. */
  abstract void relaxDownward(int node, int row, int first, int end);

  /** A bit, modulo 64, for the tag of each of the node's lanes that has a load. */
  abstract long tagsWithLoad(int node, int depth);

  /** Moves the node's loads with this tag to a row of {@code target}, and returns their sum. */
  abstract double moveLoads(int node, int depth, int tag, double[] target, int row);

  /**
   * Takes over the loads of those lanes of {@code upperRow} whose upward label came from {@code
   * row}, and returns their sum. Repeating the search's addition gives exactly the same label.
   */
  abstract double pullUpwardLoads(int row, int upperRow, double length);
}
