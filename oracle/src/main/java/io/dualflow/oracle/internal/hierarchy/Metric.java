package io.dualflow.oracle.internal.hierarchy;

import static io.dualflow.oracle.internal.hierarchy.Shortcuts.INFINITY;
import static io.dualflow.oracle.internal.hierarchy.Shortcuts.halves;
import static io.dualflow.oracle.internal.hierarchy.Shortcuts.sum;

import io.dualflow.oracle.internal.machine.VectorPolicy;
import io.dualflow.oracle.internal.machine.WorkerPool;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The hierarchy's lengths for one call, and the way back from its shortcuts to the graph's arcs.
 * Allocates nothing; one thread calls it, and it shares triangles and fronts among the pool.
 */
final class Metric {
  private final Shortcuts shortcuts;
  private final long[] length;
  private final long[] shortest;
  private final long[] madeOf;
  private final FrontSchedule fronts;
  private final Hierarchy hierarchy;
  private final int[] shortcutOfArc;
  private final Triangles triangles;
  private final WorkerPool pool;
  private final IntConsumer customizeInner = this::customizeInner;
  private final IntConsumer customizeCrossing = this::customizeCrossing;
  private final IntConsumer pruneShare = this::pruneShare;

  Metric(Hierarchy hierarchy, WorkerPool pool, VectorPolicy vectors) {
    this.hierarchy = hierarchy;
    this.pool = pool;
    shortcutOfArc = hierarchy.shortcutOfArc;
    triangles = new Triangles(hierarchy, pool.size(), pool.stop());
    shortcuts = new Shortcuts(hierarchy);
    length = shortcuts.length;
    shortest = shortcuts.shortest;
    madeOf = shortcuts.madeOf;
    fronts = new FrontSchedule(hierarchy, shortcuts, pool, vectors);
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
    fronts.customize();
    System.arraycopy(length, 0, shortest, 0, length.length);
    fronts.prune();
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
      shortcuts.offer(third, sum(length[toMiddle + 1], length[toHigh]), halves(toMiddle, toHigh));
      shortcuts.offer(
          third + 1, sum(length[toHigh + 1], length[toMiddle]), halves(toHigh, toMiddle));
    }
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
      shortcuts.shorten(toMiddle, sum(length[toHigh], downward));
      shortcuts.shorten(toMiddle + 1, sum(upward, length[toHigh + 1]));
      shortcuts.shorten(toHigh, sum(length[toMiddle], upward));
      shortcuts.shorten(toHigh + 1, sum(downward, length[toMiddle + 1]));
    }
  }

  /** Moves the shortcuts' flows onto the arcs that they are made of, and clears them. */
  void unpack(double[] shortcutFlows, double[] arcFlows) {
    for (int shortcut = shortcutFlows.length - 1; shortcut >= 0; shortcut--) {
      double flow = shortcutFlows[shortcut];
      if (flow != 0) {
        shortcutFlows[shortcut] = 0;
        if (madeOf[shortcut] < 0) {
          arcFlows[arcOf(shortcut)] += flow;
        } else {
          shortcutFlows[firstHalf(shortcut)] += flow;
          shortcutFlows[secondHalf(shortcut)] += flow;
        }
      }
    }
  }

  /** The arc that a shortcut is, or a negative number if it is made of two halves. */
  int arcOf(int shortcut) {
    return ~secondHalf(shortcut);
  }

  /** The downward shortcut to the low node of the triangle that {@code shortcut} is made of. */
  int firstHalf(int shortcut) {
    return (int) (madeOf[shortcut] >> Integer.SIZE);
  }

  int secondHalf(int shortcut) {
    return (int) madeOf[shortcut];
  }
}
