package io.dualflow.solver.internal.paths;

import io.dualflow.oracle.PathSink;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.solver.internal.routing.PathSet;
import io.dualflow.solver.internal.routing.PathSource;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Each commodity's known paths, with the flow on each. A path is a cutting plane of its commodity's
 * shortest distance. The store allocates only to grow; one thread.
 */
public final class PathStore implements PathSink, PathSource {
  static final int NONE = -1;

  /** A new path must be shorter than the known ones by more than rounding. */
  private static final double SHORTER = 1 - 1e-13;

  private final Demand demand;

  /** Each commodity's paths form a list through {@link #next}, the newest first. */
  final int[] newest;

  final IntArrayList next = new IntArrayList();
  final IntArrayList arcs = new IntArrayList();

  /** Path {@code p} has the arcs from {@code start[p]} to {@code start[p + 1] - 1}. */
  final IntArrayList start = IntArrayList.of(0);

  final DoubleArrayList flow = new DoubleArrayList();

  private final IntArrayList owner = new IntArrayList();
  private final IntArrayList idle = new IntArrayList();
  private final double[] cutoffs;
  private double[] prices = new double[0];

  public PathStore(Demand demand) {
    this.demand = demand;
    newest = new int[demand.commodityCount()];
    Arrays.fill(newest, NONE);
    cutoffs = new double[newest.length];
  }

  public Demand demand() {
    return demand;
  }

  public int size() {
    return flow.size();
  }

  /** For each commodity, the length that a path must beat at these prices to be worth keeping. */
  public double[] cutoffsAt(double[] newPrices) {
    prices = newPrices;
    Arrays.fill(cutoffs, Double.POSITIVE_INFINITY);
    for (int path = 0; path < size(); path++) {
      double length =
          SHORTER * sum(prices, arcs.elements(), start.getInt(path), start.getInt(path + 1));
      cutoffs[owner.getInt(path)] = Math.min(cutoffs[owner.getInt(path)], length);
    }
    return cutoffs;
  }

  /** Keeps a path that beats the last cutoffs. A commodity's first path takes all its demand. */
  @Override
  public void accept(int commodity, int[] path, int from, int to) {
    if (sum(prices, path, from, to) < cutoffs[commodity]) {
      flow.add(newest[commodity] == NONE ? demand.amount(commodity) : 0);
      next.add(newest[commodity]);
      newest[commodity] = owner.size();
      owner.add(commodity);
      idle.add(0);
      arcs.addElements(arcs.size(), path, from, to - from);
      start.add(arcs.size());
    }
  }

  static double sum(double[] values, int[] indices, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[indices[i]];
    }
    return sum;
  }

  /** Writes the flow on each arc. */
  public void load(double[] arcFlows) {
    Arrays.fill(arcFlows, 0);
    int[] all = arcs.elements();
    for (int path = 0; path < size(); path++) {
      double amount = flow.getDouble(path);
      // A NaN must reach the arcs; left out, it would pass for a cheaper routing.
      for (int i = start.getInt(path); !(amount <= 0) && i < start.getInt(path + 1); i++) {
        arcFlows[all[i]] += amount;
      }
    }
  }

  @Override
  public PathSet snapshot() {
    PathSnapshot copy = new PathSnapshot(null, size(), arcs.size());
    for (int commodity = 0; commodity < newest.length; commodity++) {
      for (int path = newest[commodity]; path != NONE; path = next.getInt(path)) {
        copy.add(
            commodity,
            flow.getDouble(path),
            arcs.elements(),
            start.getInt(path),
            start.getInt(path + 1));
      }
    }
    return copy;
  }

  /** Drops the paths that have had no flow in more than {@code idleLimit} calls in a row. */
  public void dropIdle(int idleLimit) {
    Arrays.fill(newest, NONE);
    int kept = 0;
    int from = 0;
    for (int path = 0; path < size(); path++) {
      int to = start.getInt(path + 1);
      int rounds = flow.getDouble(path) > 0 ? 0 : idle.getInt(path) + 1;
      if (rounds <= idleLimit) {
        int commodity = owner.getInt(path);
        System.arraycopy(arcs.elements(), from, arcs.elements(), start.getInt(kept), to - from);
        start.set(kept + 1, start.getInt(kept) + to - from);
        flow.set(kept, flow.getDouble(path));
        owner.set(kept, commodity);
        idle.set(kept, rounds);
        next.set(kept, newest[commodity]);
        newest[commodity] = kept++;
      }
      from = to;
    }
    arcs.size(start.getInt(kept));
    start.size(kept + 1);
    flow.size(kept);
    owner.size(kept);
    idle.size(kept);
    next.size(kept);
  }

  /** A copy, for benchmarks that replay a solve. */
  public PathStore copy() {
    PathStore copy = new PathStore(demand);
    System.arraycopy(newest, 0, copy.newest, 0, newest.length);
    copy.next.addAll(next);
    copy.arcs.addAll(arcs);
    copy.start.addAll(start.subList(1, start.size()));
    copy.flow.addAll(flow);
    copy.owner.addAll(owner);
    copy.idle.addAll(idle);
    return copy;
  }

  /** Takes over the flows of a store with the same paths. */
  public void restoreFlows(PathStore twin) {
    System.arraycopy(twin.flow.elements(), 0, flow.elements(), 0, size());
  }

  /** Whether a commodity's flows sum to its demand, but for the rounding of many shifts. */
  static boolean meetsDemand(double total, double amount) {
    return Math.abs(total - amount) <= 1e-9 * amount + Double.MIN_NORMAL;
  }

  /** For an {@code assert} between passes. It fails by its own asserts, which say what is wrong. */
  boolean holdsInvariants(int arcCount) {
    assert start.size() == size() + 1 && start.getInt(0) == 0 && start.getInt(size()) == arcs.size()
        : "the paths do not cover the list of arcs";
    for (int i = 0; i < arcs.size(); i++) {
      assert arcs.getInt(i) >= 0 && arcs.getInt(i) < arcCount : "no arc " + arcs.getInt(i);
    }
    int listed = 0;
    for (int commodity = 0; commodity < newest.length; commodity++) {
      double total = 0;
      for (int path = newest[commodity]; path != NONE; path = next.getInt(path)) {
        assert owner.getInt(path) == commodity && next.getInt(path) < path
            : "path " + path + " is misplaced";
        assert start.getInt(path) <= start.getInt(path + 1)
            : "path " + path + " ends before it starts";
        assert flow.getDouble(path) >= 0 : "path " + path + " has the flow " + flow.getDouble(path);
        total += flow.getDouble(path);
        listed++;
      }
      assert newest[commodity] == NONE || meetsDemand(total, demand.amount(commodity))
          : "commodity " + commodity + " sends " + total + " of " + demand.amount(commodity);
    }
    assert listed == size() : "the lists hold " + listed + " of " + size() + " paths";
    return true;
  }
}
