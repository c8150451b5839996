package io.dualflow.oracle.internal.hierarchy;

/**
 * What customization knows of each shortcut, and of one spare edge's two. Allocates nothing;
 * threads may work on different shortcuts.
 *
 * <p>Lengths are held as the bits of non-negative doubles, which order as the doubles do. Integer
 * arithmetic can then choose the lesser of two without a branch, which would often be mispredicted.
 */
final class Shortcuts {
  static final long INFINITY = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

  /** Each shortcut's length over paths through lower nodes only. */
  final long[] length;

  /** Each shortcut's length over all paths. A shortcut that is longer than this is never needed. */
  final long[] shortest;

  /** What a shortcut is made of: the complement of an arc, or its two {@link #halves}. */
  final long[] madeOf;

  Shortcuts(Hierarchy hierarchy) {
    length = new long[2 * hierarchy.edgeCount() + 2];
    shortest = new long[length.length];
    madeOf = new long[length.length];
  }

  /** The way down the edge of one upward shortcut, and then up another from the same node. */
  static long halves(int downAlong, int upAlong) {
    return (long) (downAlong + 1) << Integer.SIZE | upAlong;
  }

  static long sum(long a, long b) {
    return Double.doubleToRawLongBits(Double.longBitsToDouble(a) + Double.longBitsToDouble(b));
  }

  /** Takes the candidate for the shortcut's length, if it is less. */
  void offer(int shortcut, long candidate, long halves) {
    long change = candidate - length[shortcut];
    long better = change >> 63;
    length[shortcut] += change & better;
    madeOf[shortcut] ^= (madeOf[shortcut] ^ halves) & better;
  }

  /** Takes the candidate for the shortcut's length over all paths, if it is less. */
  void shorten(int shortcut, long candidate) {
    long change = candidate - shortest[shortcut];
    shortest[shortcut] += change & (change >> 63);
  }
}
