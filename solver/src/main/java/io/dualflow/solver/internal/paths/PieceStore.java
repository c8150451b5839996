package io.dualflow.solver.internal.paths;

import io.dualflow.oracle.PathSink;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.internal.piece.Pieces;
import io.dualflow.solver.internal.routing.PathSet;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Each commodity's paths, as lists of pieces, with the flow on each. Allocates only to grow; one
 * thread.
 */
public final class PieceStore implements PathSink {
  static final int NONE = -1;

  /** The batch oracle's distances lose some of their last digits. */
  private static final double SHORTER = 1 - 2e-12;

  /** The golden ratio's fraction, whose multiples lie evenly between 0 and 1. */
  private static final long GOLDEN_STEP = 0x9E3779B97F4A7C15L;

  final Pieces pieces;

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
  private final int idleLimit;
  private final int crowd;
  private final double[] cutoffs;

  /** Each path's commodity, or {@link #NONE} once it is dropped. */
  private int[] owner;

  /** For how many iterations each path has had no flow. */
  private byte[] idle;

  private double[] pieceValues = new double[0];
  private int size;
  private int dropped;

  public PieceStore(Demand demand, Pieces pieces, BalanceSettings settings) {
    idleLimit = settings.pathIdle();
    crowd = settings.crowd();
    this.demand = demand;
    this.pieces = pieces;
    newest = new int[demand.commodityCount()];
    Arrays.fill(newest, NONE);
    cutoffs = new double[newest.length];
    int capacity = 2 * newest.length + 1;
    next = new int[capacity];
    idle = new byte[capacity];
    owner = new int[capacity];
    flow = new double[capacity];
    fingerprint = new long[capacity];
    start = new int[capacity + 1];
    pathPieces = new int[4 * capacity];
  }

  public int commodityCount() {
    return newest.length;
  }

  double demandOf(int path) {
    return demand.amount(owner[path]);
  }

  public int pathCount() {
    return size - dropped;
  }

  /** For each commodity, the length below which a new path would save more than the margin. */
  public double[] cutoffsAt(double[] prices, double margin) {
    pieceValues = DoubleArrays.grow(pieceValues, pieces.count(), 0);
    System.arraycopy(prices, 0, pieceValues, 0, prices.length);
    pieces.sumLengths(pieceValues);
    Arrays.fill(cutoffs, Double.POSITIVE_INFINITY);

    for (int path = 0; path < size; path++) {
      int commodity = owner[path];
      if (commodity != NONE) {
        double cutoff = SHORTER * length(path) - margin / demand.amount(commodity);
        if (cutoff < cutoffs[commodity]) {
          cutoffs[commodity] = cutoff;
        }
      }
    }
    return cutoffs;
  }

  /** The path's length at the prices of the last cutoffs. */
  private double length(int path) {
    double length = 0;
    for (int i = start[path]; i < start[path + 1]; i++) {
      length += pieceValues[pathPieces[i]];
    }
    return length;
  }

  /** Cutoffs that ask for the first paths of an evenly spread share of the commodities. */
  public double[] cutoffsToAdmit(double share) {
    for (int commodity = 0; commodity < cutoffs.length; commodity++) {
      cutoffs[commodity] =
          place(commodity) < share && newest[commodity] == NONE ? Double.POSITIVE_INFINITY : 0;
    }
    return cutoffs;
  }

  /** Lets only a share of the commodities get a new path; a different one in each turn. */
  public void thinCutoffs(double share, int turn) {
    double shift = place(turn);
    for (int commodity = 0; commodity < cutoffs.length; commodity++) {
      double place = place(commodity) + shift;
      if (place - Math.floor(place) >= share) {
        cutoffs[commodity] = 0;
      }
    }
  }

  private static double place(int number) {
    return ((number * GOLDEN_STEP) >>> 11) * 0x1p-53;
  }

  /** Keeps a path unless it is known. A commodity's first path takes all its demand. */
  @Override
  public void accept(int commodity, int[] path, int from, int to) {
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
    makeRoom(to - from);
    System.arraycopy(path, from, pathPieces, start[size], to - from);
    start[size + 1] = start[size] + to - from;
    flow[size] = head == NONE ? demand.amount(commodity) : 0;
    fingerprint[size] = print;
    owner[size] = commodity;
    idle[size] = 0;
    next[size] = head;
    newest[commodity] = size++;
  }

  private void makeRoom(int pieceCount) {
    pathPieces = IntArrays.grow(pathPieces, Math.addExact(start[size], pieceCount));
    if (size == next.length) {
      next = IntArrays.grow(next, size + 1);
      owner = Arrays.copyOf(owner, next.length);
      idle = Arrays.copyOf(idle, next.length);
      flow = Arrays.copyOf(flow, next.length);
      fingerprint = Arrays.copyOf(fingerprint, next.length);
      start = Arrays.copyOf(start, next.length + 1);
    }
  }

  /** Sets a path's flow, once an iteration, and drops the path if it stays without any. */
  void setFlow(int path, double amount) {
    flow[path] = amount;
    idle[path] = (byte) (amount == 0 ? idle[path] + 1 : 0);
    if (idle[path] > (undecided.size() > crowd ? 0 : idleLimit)) {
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
    if (dropped > size / 4) {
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

  /** Writes the flow on each arc. */
  public void load(double[] arcFlows) {
    pieceValues = DoubleArrays.grow(pieceValues, pieces.count(), 0);
    Arrays.fill(pieceValues, 0, pieces.count(), 0);
    for (int path = 0; path < size; path++) {
      if (flow[path] > 0) {
        load(path);
      }
    }
    pieces.spreadFlows(pieceValues);
    System.arraycopy(pieceValues, 0, arcFlows, 0, arcFlows.length);
  }

  private void load(int path) {
    double amount = flow[path];
    for (int i = start[path]; i < start[path + 1]; i++) {
      pieceValues[pathPieces[i]] += amount;
    }
  }

  PathSet snapshot() {
    PathSnapshot copy = new PathSnapshot(pieces, pathCount(), start[size]);
    for (int commodity = 0; commodity < newest.length; commodity++) {
      for (int path = newest[commodity]; path != NONE; path = next[path]) {
        copy.add(commodity, flow[path], pathPieces, start[path], start[path + 1]);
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
    assert paths == 0 || PathStore.meetsDemand(total, demand.amount(commodity))
        : "commodity " + commodity + " sends " + total + " of " + demand.amount(commodity);
    return paths;
  }
}
