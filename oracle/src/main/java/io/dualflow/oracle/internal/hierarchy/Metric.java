package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.internal.machine.WorkerPool;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The hierarchy's lengths for one call, and the way back from its links to the graph's arcs.
 * Allocates nothing; one thread calls it, and it shares the triangles among the pool.
 *
 * <p>Lengths are held as the bits of non-negative doubles, which order as the doubles do. Integer
 * arithmetic can then choose the lesser of two without a branch, which would often be mispredicted.
 */
final class Metric {
  private static final long INFINITY = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

  /** Each link's length over paths through lower nodes only. */
  private final long[] length;

  /** Each link's length over all paths. A link that is longer than this is never needed. */
  private final long[] shortest;

  /** What a link is made of: the complement of an arc, or a place in {@link Triangles#links}. */
  private final int[] madeOf;

  private final int[] linkOfArc;
  private final Triangles triangles;
  private final WorkerPool pool;
  private final IntConsumer customizeInner = this::customizeInner;
  private final IntConsumer customizeCrossing = this::customizeCrossing;
  private final IntConsumer pruneShare = this::pruneShare;

  Metric(Hierarchy hierarchy, WorkerPool pool) {
    this.pool = pool;
    linkOfArc = hierarchy.linkOfArc;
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
  }

  private void placeArcs(double[] arcLengths) {
    Arrays.fill(length, INFINITY);
    for (int arc = 0; arc < linkOfArc.length; arc++) {
      int link = linkOfArc[arc];
      long bits = Double.doubleToRawLongBits(Math.abs(arcLengths[arc]));
      if (link != Hierarchy.NONE && bits < length[link]) {
        length[link] = bits;
        madeOf[link] = ~arc;
      }
    }
  }

  double length(int link) {
    return Double.longBitsToDouble(length[link]);
  }

  /** 1 if a shortest path may use the link, else 0. Links that only tie with a detour stay. */
  int needs(int link) {
    return (int) (((length[link] - INFINITY) & ~(shortest[link] - length[link])) >>> 63);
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

  /** Offers the way through each triangle's low node to the links between its other two. */
  private void customize(int segment) {
    int[] links = triangles.links;
    int end = triangles.end(segment);
    for (int at = triangles.start(segment); at < end; at += 3) {
      int toMiddle = links[at];
      int toHigh = links[at + 1];
      int third = links[at + 2];
      offer(third, sum(length[toMiddle + 1], length[toHigh]), at);
      offer(third + 1, sum(length[toHigh + 1], length[toMiddle]), at);
    }
  }

  private void offer(int link, long candidate, int triangle) {
    long change = candidate - length[link];
    long better = change >> 63;
    length[link] += change & better;
    madeOf[link] ^= (madeOf[link] ^ triangle) & (int) better;
  }

  /** Either of a triangle's two lower edges may be beaten by the way round the other two. */
  private void prune(int segment) {
    int[] links = triangles.links;
    int start = triangles.start(segment);
    for (int at = triangles.end(segment) - 3; at >= start; at -= 3) {
      int toMiddle = links[at];
      int toHigh = links[at + 1];
      long upward = shortest[links[at + 2]];
      long downward = shortest[links[at + 2] + 1];
      shorten(toMiddle, sum(length[toHigh], downward));
      shorten(toMiddle + 1, sum(upward, length[toHigh + 1]));
      shorten(toHigh, sum(length[toMiddle], upward));
      shorten(toHigh + 1, sum(downward, length[toMiddle + 1]));
    }
  }

  private void shorten(int link, long candidate) {
    long change = candidate - shortest[link];
    shortest[link] += change & (change >> 63);
  }

  private static long sum(long a, long b) {
    return Double.doubleToRawLongBits(Double.longBitsToDouble(a) + Double.longBitsToDouble(b));
  }

  /** Moves the links' flows onto the arcs that they are made of, and clears them. */
  void unpack(double[] linkFlows, double[] arcFlows) {
    for (int link = linkFlows.length - 1; link >= 0; link--) {
      double flow = linkFlows[link];
      if (flow != 0) {
        linkFlows[link] = 0;
        if (madeOf[link] < 0) {
          arcFlows[~madeOf[link]] += flow;
        } else {
          linkFlows[firstHalf(link)] += flow;
          linkFlows[secondHalf(link)] += flow;
        }
      }
    }
  }

  /** The arc that a link is, or a negative number if it is a shortcut of two halves. */
  int arcOf(int link) {
    return ~madeOf[link];
  }

  /** The downward link to the low node of the triangle that {@code link} is made of. */
  int firstHalf(int link) {
    return triangles.links[madeOf[link] + (link & 1)] + 1;
  }

  int secondHalf(int link) {
    return triangles.links[madeOf[link] + 1 - (link & 1)];
  }
}
