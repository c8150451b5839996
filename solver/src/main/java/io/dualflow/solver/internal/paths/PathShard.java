package io.dualflow.solver.internal.paths;

import io.dualflow.oracle.PathSink;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.internal.piece.Pieces;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * The paths of a few sources' commodities, as lists of pieces, with the flow on each. Within a
 * shard, commodities count from 0. Allocates only to grow; one thread at a time.
 */
final class PathShard extends Padded implements PathSink {
  static final int NONE = -1;

  /** The batch oracle's distances lose some of their last digits. */
  private static final double SHORTER = 1 - 2e-12;

  final int firstGroup;
  final int endGroup;
  final int firstCommodity;

  /** Each commodity's paths form a list through {@link #next}, the newest first. */
  final int[] newest;

  /** The commodities that have several paths. */
  final IntArrayList undecided = new IntArrayList();

  int[] next;
  double[] flow;

  /** Tells paths apart. A clash could cost iterations, but never falsify a flow or a bound. */
  long[] fingerprint;

  /** Path {@code p} has the entries from {@code start[p]} to {@code start[p + 1] - 1}. */
  int[] pathPieces;

  int[] start;

  private final Demand demand;
  private final Pieces pieces;

  /** Each path's commodity, or {@link #NONE} once it is dropped. */
  private int[] owner;

  /** For how many rounds each path has had no flow. */
  private int[] idle;

  private int size;
  private int dropped;

  /** The paths from this one on came after the last loading. */
  private int firstUnloaded;

  PathShard(Demand demand, Pieces pieces, int firstGroup, int endGroup) {
    this.demand = demand;
    this.pieces = pieces;
    this.firstGroup = firstGroup;
    this.endGroup = endGroup;
    firstCommodity = demand.firstCommodity(firstGroup);
    newest = new int[demand.firstCommodity(endGroup) - firstCommodity];
    Arrays.fill(newest, NONE);
    int capacity = newest.length + newest.length / 2 + 1;
    next = new int[capacity];
    idle = new int[capacity];
    owner = new int[capacity];
    flow = new double[capacity];
    fingerprint = new long[capacity];
    start = new int[capacity + 1];
    pathPieces = new int[8 * capacity];
  }

  /** Becomes a copy of a shard of the same sources. */
  void copyFrom(PathShard other) {
    size = other.size;
    dropped = other.dropped;
    firstUnloaded = other.firstUnloaded;
    System.arraycopy(other.newest, 0, newest, 0, newest.length);
    undecided.clear();
    undecided.addElements(0, other.undecided.elements(), 0, other.undecided.size());
    makeRoom(size, other.start[size]);
    System.arraycopy(other.next, 0, next, 0, size);
    System.arraycopy(other.idle, 0, idle, 0, size);
    System.arraycopy(other.owner, 0, owner, 0, size);
    System.arraycopy(other.flow, 0, flow, 0, size);
    System.arraycopy(other.fingerprint, 0, fingerprint, 0, size);
    System.arraycopy(other.start, 0, start, 0, size + 1);
    System.arraycopy(other.pathPieces, 0, pathPieces, 0, start[size]);
  }

  double demandOf(int commodity) {
    return demand.amount(firstCommodity + commodity);
  }

  int pathCount() {
    return size - dropped;
  }

  /** Lowers each positive cutoff to where a new path would save more than the margin. */
  void lowerCutoffs(double[] pieceLengths, double margin, double[] cutoffs) {
    for (int path = 0; path < size; path++) {
      int commodity = firstCommodity + owner[path];
      if (owner[path] != NONE && cutoffs[commodity] > 0) {
        double length = 0;
        for (int i = start[path], end = start[path + 1]; i < end; i++) {
          length += pieceLengths[pathPieces[i]];
        }
        double cutoff = SHORTER * length - margin / demand.amount(commodity);
        if (cutoff < cutoffs[commodity]) {
          cutoffs[commodity] = cutoff;
        }
      }
    }
  }

  /** Keeps a path unless it is known. A commodity's first path takes all its demand. */
  @Override
  public void accept(int demandsCommodity, int[] path, int from, int to) {
    int commodity = demandsCommodity - firstCommodity;
    long print = 0;
    for (int i = from; i < to; i++) {
      print += pieces.fingerprint(path[i]);
    }
    int head = newest[commodity];
    for (int known = head; known != NONE; known = next[known]) {
      if (fingerprint[known] == print) {
        return;
      }
    }
    if (head != NONE && next[head] == NONE) {
      undecided.add(commodity);
    }
    int end = Math.addExact(start[size], to - from);
    if (size == next.length || end > pathPieces.length) {
      makeRoom(size + 1, end);
    }
    System.arraycopy(path, from, pathPieces, start[size], to - from);
    start[size + 1] = end;
    flow[size] = head == NONE ? demandOf(commodity) : 0;
    fingerprint[size] = print;
    owner[size] = commodity;
    idle[size] = 0;
    next[size] = head;
    newest[commodity] = size++;
  }

  private void makeRoom(int paths, int entries) {
    pathPieces = IntArrays.grow(pathPieces, entries);
    if (paths > next.length) {
      next = IntArrays.grow(next, paths);
      owner = Arrays.copyOf(owner, next.length);
      idle = Arrays.copyOf(idle, next.length);
      flow = Arrays.copyOf(flow, next.length);
      fingerprint = Arrays.copyOf(fingerprint, next.length);
      start = Arrays.copyOf(start, next.length + 1);
    }
  }

  /** Sets a path's flow, once a round, and drops the path if it stays without any. */
  void setFlow(int path, double amount, int idleLimit) {
    flow[path] = amount;
    idle[path] = amount == 0 ? idle[path] + 1 : 0;
    if (idle[path] > idleLimit) {
      drop(path);
    }
  }

  private void drop(int path) {
    int commodity = owner[path];
    if (newest[commodity] == path) {
      newest[commodity] = next[path];
    } else {
      int before = newest[commodity];
      while (next[before] != path) {
        before = next[before];
      }
      next[before] = next[path];
    }
    owner[path] = NONE;
    dropped++;
  }

  /** Closes the gaps that drops have left. Paths may get other numbers. */
  void tidy() {
    int[] listed = undecided.elements();
    int kept = 0;
    for (int i = 0; i < undecided.size(); i++) {
      listed[kept] = listed[i];
      kept += next[newest[listed[i]]] == NONE ? 0 : 1;
    }
    undecided.size(kept);
    // Closing the gaps is cheaper than growing.
    if (dropped > Math.min(size / 4, next.length - size)) {
      compact();
    }
  }

  private void compact() {
    Arrays.fill(newest, NONE);
    int kept = 0;
    for (int path = 0; path < size; path++) {
      if (owner[path] != NONE) {
        move(path, kept++);
      }
    }
    size = kept;
    dropped = 0;
  }

  private void move(int path, int place) {
    int length = start[path + 1] - start[path];
    System.arraycopy(pathPieces, start[path], pathPieces, start[place], length);
    start[place + 1] = start[place] + length;
    flow[place] = flow[path];
    fingerprint[place] = fingerprint[path];
    owner[place] = owner[path];
    idle[place] = idle[path];
    next[place] = newest[owner[place]];
    newest[owner[place]] = place;
  }

  /** Adds to each piece the flow of all paths, or of those that came since the last loading. */
  void load(double[] pieceFlows, boolean onlyNew) {
    for (int path = onlyNew ? firstUnloaded : 0; path < size; path++) {
      double amount = flow[path];
      // A NaN must reach the arcs; left out, it would pass for a cheaper routing.
      if (amount != 0) {
        for (int i = start[path], end = start[path + 1]; i < end; i++) {
          pieceFlows[pathPieces[i]] += amount;
        }
      }
    }
    firstUnloaded = size;
  }

  PathSnapshot snapshot() {
    PathSnapshot copy = new PathSnapshot(pieces, pathCount(), start[size]);
    for (int commodity = 0; commodity < newest.length; commodity++) {
      for (int path = newest[commodity]; path != NONE; path = next[path]) {
        copy.add(firstCommodity + commodity, flow[path], pathPieces, start[path], start[path + 1]);
      }
    }
    return copy;
  }

  /** For an {@code assert} between passes. It fails by its own asserts, which say what is wrong. */
  boolean holdsInvariants() {
    assert start[0] == 0 : "the first path starts at " + start[0];
    for (int path = 0; path < size; path++) {
      assert start[path] <= start[path + 1] : "path " + path + " ends before it starts";
      assert owner[path] != NONE || flow[path] == 0 : "dropped path " + path + " has flow";
    }
    for (int i = 0; i < start[size]; i++) {
      assert pathPieces[i] >= 0 && pathPieces[i] < pieces.count() : "no piece " + pathPieces[i];
    }
    int listed = 0;
    int withSeveral = 0;
    for (int commodity = 0; commodity < newest.length; commodity++) {
      int paths = checkedPathCount(commodity);
      listed += paths;
      withSeveral += paths > 1 ? 1 : 0;
    }
    assert listed == pathCount() : "the lists hold " + listed + " of " + pathCount() + " paths";
    assert withSeveral == undecided.size() : "the undecided are not those with several paths";
    return true;
  }

  private int checkedPathCount(int commodity) {
    int paths = 0;
    double total = 0;
    for (int path = newest[commodity]; path != NONE; path = next[path]) {
      assert owner[path] == commodity && next[path] < path : "path " + path + " is misplaced";
      assert flow[path] >= 0 : "path " + path + " has the flow " + flow[path];
      total += flow[path];
      paths++;
    }
    double amount = demandOf(commodity);
    assert paths == 0 || Math.abs(total - amount) <= 1e-12 * amount + Double.MIN_NORMAL
        : "commodity " + commodity + " sends " + total + " of " + amount;
    return paths;
  }
}
