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

  /** Each node's row in the upward search. */
  final int[] upRow;

  final double[] upLabels;

  /** For each finite upward label, the {@link #parent} that it came by. */
  final long[] upParents;

  /** Demand on its way back: a row for each node, and then the rows of the upward search. */
  final double[] loads;

  final int upLoadsStart;

  private final long parentOfSource;

  Lanes(Hierarchy hierarchy, Batches batches, SweepGraph up, SweepGraph down) {
    this.up = up;
    this.down = down;
    width = batches.lanes;
    tagMask = 2L * Integer.highestOneBit(hierarchy.largestDegree | 1) - 1;
    labels = new double[Math.multiplyExact(hierarchy.nodeCount, width)];
    upRow = new int[hierarchy.nodeCount];
    upLabels = new double[(batches.largestUpwardSpace + 1) * width];
    upParents = new long[upLabels.length];
    upLoadsStart = labels.length;
    loads = new double[Math.addExact(upLoadsStart, upLabels.length)];
    parentOfSource = parent(UNREACHED_ROW, hierarchy.edgeCount());
  }

  /** A packed upward shortcut and the first cell of its lower end's row, as one number. */
  static long parent(int rowStart, int packed) {
    return (long) rowStart << Integer.SIZE | packed;
  }

  static int rowStartOf(long parent) {
    return (int) (parent >> Integer.SIZE);
  }

  static int packedOf(long parent) {
    return (int) parent;
  }

  /** Makes an upward cell its lane's source. */
  final void start(int cell) {
    upLabels[cell] = 0;
    upParents[cell] = parentOfSource;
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

  /** Clears the loads of these nodes, before the demand is added. */
  abstract void prepareLoads(int[] nodes, int count);

  /**
   * Takes the loads of these nodes, which ascend, to the upward rows of their peaks, and adds them
   * to the {@code flows} of the packed downward shortcuts on the way.
   */
  abstract void sweepLoads(int[] nodes, int count, double[] flows);
}
