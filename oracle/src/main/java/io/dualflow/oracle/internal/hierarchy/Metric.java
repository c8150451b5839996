package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.internal.machine.WorkerPool;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The hierarchy's lengths for one call, and the way back from its shortcuts to the graph's arcs.
 * Allocates nothing; one thread calls it, and it shares the triangles among the pool.
 *
 * <p>Lengths are held as the bits of non-negative doubles, which order as the doubles do. Integer
 * arithmetic can then choose the lesser of two without a branch, which would often be mispredicted.
 */
final class Metric {
  private static final long INFINITY = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

  /** Each shortcut's length over paths through lower nodes only. */
  private final long[] length;

  /** Each shortcut's length over all paths. A shortcut that is longer than this is never needed. */
  private final long[] shortest;

  /**
   * What a shortcut is made of: the complement of an arc, or a place in {@link Triangles#sides}.
   */
  private final int[] madeOf;

  private final Hierarchy hierarchy;
  private final int[] shortcutOfArc;
  private final Triangles triangles;
  private final WorkerPool pool;
  private final IntConsumer customizeInner = this::customizeInner;
  private final IntConsumer customizeCrossing = this::customizeCrossing;
  private final IntConsumer pruneShare = this::pruneShare;

  Metric(Hierarchy hierarchy, WorkerPool pool) {
    this.hierarchy = hierarchy;
    this.pool = pool;
    shortcutOfArc = hierarchy.shortcutOfArc;
    triangles = new Triangles(hierarchy, pool.size(), pool.stop());
    length = new long[2 * hierarchy.edgeCount()];
    shortest = new long[length.length];
    madeOf = new int[length.length];
  }

  void update(double[] arcLengths) {
    placeArcs(arcLengths);
    boolean shared = triangles.start(triangles.top()) > 0;
    if (shared) {
      pool.run(customizeInner);
      pool.run(customizeCrossing);
    }
    customize(triangles.top());
    pool.stop().check();
    System.arraycopy(length, 0, shortest, 0, length.length);
    prune(triangles.top());
    if (shared) {
      pool.run(pruneShare);
    }
    assert Invariants.hold(this, hierarchy);
  }

  private void placeArcs(double[] arcLengths) {
    Arrays.fill(length, INFINITY);
    for (int arc = 0; arc < shortcutOfArc.length; arc++) {
      int shortcut = shortcutOfArc[arc];
      long bits = Double.doubleToRawLongBits(Math.abs(arcLengths[arc]));
      if (shortcut != Hierarchy.NONE && bits < length[shortcut]) {
        length[shortcut] = bits;
        madeOf[shortcut] = ~arc;
      }
    }
  }

  double length(int shortcut) {
    return Double.longBitsToDouble(length[shortcut]);
  }

  /**
   * 1 if a shortest path may use the shortcut, else 0. Shortcuts that only tie with a detour stay.
   */
  int needs(int shortcut) {
    return (int)
        (((length[shortcut] - INFINITY) & ~(shortest[shortcut] - length[shortcut])) >>> 63);
  }

  private void customizeInner(int worker) {
    customize(triangles.inner(worker));
  }

  private void customizeCrossing(int worker) {
    for (int low = 0; low < pool.size(); low++) {
      customize(triangles.crossing(low, worker));
    }
  }

  private void pruneShare(int worker) {
    for (int middle = 0; middle < pool.size(); middle++) {
      prune(triangles.crossing(worker, middle));
    }
    prune(triangles.inner(worker));
  }

  /** Offers the way through each triangle's low node to the shortcuts between its other two. */
  private void customize(int segment) {
    int[] sides = triangles.sides;
    int end = triangles.end(segment);
    for (int at = triangles.start(segment); at < end; at += 3) {
      int toMiddle = sides[at];
      int toHigh = sides[at + 1];
      int third = sides[at + 2];
      offer(third, sum(length[toMiddle + 1], length[toHigh]), at);
      offer(third + 1, sum(length[toHigh + 1], length[toMiddle]), at);
    }
  }

  private void offer(int shortcut, long candidate, int triangle) {
    long change = candidate - length[shortcut];
    long better = change >> 63;
    length[shortcut] += change & better;
    madeOf[shortcut] ^= (madeOf[shortcut] ^ triangle) & (int) better;
  }

  /** Either of a triangle's two lower edges may be beaten by the way round the other two. */
  private void prune(int segment) {
    int[] sides = triangles.sides;
    int start = triangles.start(segment);
    for (int at = triangles.end(segment) - 3; at >= start; at -= 3) {
      int toMiddle = sides[at];
      int toHigh = sides[at + 1];
      long upward = shortest[sides[at + 2]];
      long downward = shortest[sides[at + 2] + 1];
      shorten(toMiddle, sum(length[toHigh], downward));
      shorten(toMiddle + 1, sum(upward, length[toHigh + 1]));
      shorten(toHigh, sum(length[toMiddle], upward));
      shorten(toHigh + 1, sum(downward, length[toMiddle + 1]));
    }
  }

  private void shorten(int shortcut, long candidate) {
    long change = candidate - shortest[shortcut];
    shortest[shortcut] += change & (change >> 63);
  }

  private static long sum(long a, long b) {
    return Double.doubleToRawLongBits(Double.longBitsToDouble(a) + Double.longBitsToDouble(b));
  }

  /** Moves the shortcuts' flows onto the arcs that they are made of, and clears them. */
  void unpack(double[] shortcutFlows, double[] arcFlows) {
    for (int shortcut = shortcutFlows.length - 1; shortcut >= 0; shortcut--) {
      double flow = shortcutFlows[shortcut];
      if (flow != 0) {
        shortcutFlows[shortcut] = 0;
        if (madeOf[shortcut] < 0) {
          arcFlows[~madeOf[shortcut]] += flow;
        } else {
          shortcutFlows[firstHalf(shortcut)] += flow;
          shortcutFlows[secondHalf(shortcut)] += flow;
        }
      }
    }
  }

  /** The arc that a shortcut is, or a negative number if it is made of two halves. */
  int arcOf(int shortcut) {
    return ~madeOf[shortcut];
  }

  /** The downward shortcut to the low node of the triangle that {@code shortcut} is made of. */
  int firstHalf(int shortcut) {
    return triangles.sides[madeOf[shortcut] + (shortcut & 1)] + 1;
  }

  int secondHalf(int shortcut) {
    return triangles.sides[madeOf[shortcut] + 1 - (shortcut & 1)];
  }
}
