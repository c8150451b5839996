package io.dualflow.solver.internal.steiner.exact;

/**
 * How a forest meets up to 15 nodes, in a long. Each node has four bits: 0 if the forest does not
 * use it, and else the number of its part, counted from 1 in the order of the nodes. Allocates
 * nothing; one thread.
 */
final class Partitions {
  static final int MOST_NODES = 15;

  private static final long LOWEST_BITS = 0x1111_1111_1111_1111L;

  /** Union-find over the parts of two codes; those of the second start at 16. */
  private final int[] leader = new int[32];

  private final int[] number = new int[32];

  static int part(long code, int position) {
    return (int) (code >>> (4 * position)) & 15;
  }

  /** The lowest bit of each node that is used. */
  static long used(long code) {
    long pairs = code | code >>> 2;
    return (pairs | pairs >>> 1) & LOWEST_BITS;
  }

  /** Moves each node to a new position. Those must rise. */
  static long spread(long code, int[] positions) {
    long moved = 0;
    for (int i = 0; i < positions.length; i++) {
      moved |= (long) part(code, i) << (4 * positions[i]);
    }
    return moved;
  }

  /** The union of two forests on the same positions. With 0 as one, it renumbers the other. */
  long union(long one, long other) {
    for (int i = 0; i < leader.length; i++) {
      leader[i] = i;
      number[i] = 0;
    }
    for (long both = used(one) & used(other); both != 0; both &= both - 1) {
      int position = Long.numberOfTrailingZeros(both) / 4;
      leader[find(16 + part(other, position))] = find(part(one, position));
    }
    long union = 0;
    int count = 0;
    for (long any = used(one | other); any != 0; any &= any - 1) {
      int position = Long.numberOfTrailingZeros(any) / 4;
      int own = part(one, position);
      int root = find(own != 0 ? own : 16 + part(other, position));
      if (number[root] == 0) {
        number[root] = ++count;
      }
      union |= (long) number[root] << (4 * position);
    }
    return union;
  }

  private int find(int part) {
    int root = part;
    while (leader[root] != root) {
      root = leader[root];
    }
    return root;
  }
}
