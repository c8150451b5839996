package io.dualflow.oracle.internal.hierarchy;

/**
 * The shortcuts of one direction that this call's sweeps need, packed in the order that they are
 * read. Upward, these lead away from some source; downward, towards some destination. Allocates
 * nothing. One thread selects, and then all workers read.
 */
final class SweepGraph {
  static final int UPWARD = 0;
  static final int DOWNWARD = 1;

  /** The nodes that some batch needs, in ascending order; an index into it is a <em>place</em>. */
  final int[] nodes;

  /** For each place, the bits of the batches that need it. */
  final long[] batchBits;

  /** A node's shortcuts are those from its entry here to the next node's. */
  final int[] firstPackedOfNode;

  /** For each packed shortcut, its upper end. */
  final int[] upper;

  final double[] length;

  /** For each packed shortcut, its number in the hierarchy. */
  final int[] shortcut;

  int nodeCount;

  private final Hierarchy hierarchy;
  private final int direction;
  private final long[] seedBits;
  private final long[] bits;

  SweepGraph(Hierarchy hierarchy, int direction, long[] seedBits) {
    this.hierarchy = hierarchy;
    this.direction = direction;
    this.seedBits = seedBits;
    bits = new long[hierarchy.nodeCount];
    nodes = new int[hierarchy.nodeCount];
    batchBits = new long[hierarchy.nodeCount];
    firstPackedOfNode = new int[hierarchy.nodeCount + 1];
    upper = new int[hierarchy.edgeCount() + 1];
    length = new double[upper.length];
    shortcut = new int[upper.length];
  }

  int packedCount() {
    return firstPackedOfNode[bits.length];
  }

  /** The bits of the batches that need a node, as of the last {@link #select}. */
  long batchBitsOfNode(int node) {
    return bits[node];
  }

  void select(Metric metric) {
    System.arraycopy(seedBits, 0, bits, 0, bits.length);
    int places = 0;
    int packed = 0;
    for (int node = 0; node < bits.length; node++) {
      if (bits[node] != 0) {
        nodes[places] = node;
        batchBits[places] = bits[node];
        packed = pack(node, packed, metric);
        places++;
      }
      firstPackedOfNode[node + 1] = packed;
    }
    nodeCount = places;
  }

  private int pack(int node, int first, Metric metric) {
    int end = first;
    for (int edge = hierarchy.firstEdge[node]; edge < hierarchy.firstEdge[node + 1]; edge++) {
      shortcut[end] = 2 * edge + direction;
      end += metric.needs(2 * edge + direction);
    }
    for (int i = first; i < end; i++) {
      upper[i] = hierarchy.upperEnd[shortcut[i] >> 1];
      length[i] = metric.length(shortcut[i]);
      bits[upper[i]] |= bits[node];
    }
    return end;
  }

  /** Lists the nodes that one batch needs, and returns how many there are. */
  int nodesOf(int bitIndex, int[] list) {
    int count = 0;
    for (int place = 0; place < nodeCount; place++) {
      list[count] = nodes[place];
      count += (int) (batchBits[place] >>> bitIndex) & 1;
    }
    return count;
  }
}
