package io.dualflow.oracle.internal.piece;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Runs of arcs that paths share. The first pieces are the graph's arcs, and each later one joins
 * two earlier ones. Allocates only to grow. One thread joins; between joins, all may read.
 */
public final class Pieces {
  private static final int ABSENT = -1;

  /** Sums of fingerprints then seldom wrap, so their order outlasts adding the same arcs to all. */
  private static final int SPARE_BITS = 7;

  private final int arcCount;
  private final Long2IntOpenHashMap byHalves = new Long2IntOpenHashMap();

  /** Two entries for each joined piece. */
  private final IntArrayList halves = new IntArrayList();

  private final LongArrayList fingerprints = new LongArrayList();
  private final IntArrayList starts = IntArrayList.of(0);
  private int[] arcs;

  public Pieces(int arcCount) {
    this.arcCount = arcCount;
    byHalves.defaultReturnValue(ABSENT);
    arcs = new int[4 * arcCount];
    for (int arc = 0; arc < arcCount; arc++) {
      arcs[arc] = arc;
      starts.add(arc + 1);
      fingerprints.add(HashCommon.murmurHash3(arc + 1L) >> SPARE_BITS);
    }
  }

  public int count() {
    return fingerprints.size();
  }

  /** The piece that is {@code first} followed by {@code second}; it may well be {@code guess}. */
  public int join(int first, int second, int guess) {
    int at = 2 * (guess - arcCount);
    return at >= 0 && halves.getInt(at) == first && halves.getInt(at + 1) == second
        ? guess
        : join(first, second);
  }

  /** The piece that is {@code first} followed by {@code second}. */
  public int join(int first, int second) {
    int known = byHalves.putIfAbsent((long) first << Integer.SIZE | second, count());
    if (known != ABSENT) {
      return known;
    }
    halves.add(first);
    halves.add(second);
    starts.add(copyArcs(second, copyArcs(first, start(count()))));
    fingerprints.add(fingerprint(first) + fingerprint(second));
    return count() - 1;
  }

  /** One of the two pieces that a piece was joined from: 0 gives the first, and 1 the second. */
  public int half(int piece, int which) {
    return halves.getInt(2 * (piece - arcCount) + which);
  }

  private int copyArcs(int piece, int to) {
    int length = start(piece + 1) - start(piece);
    arcs = IntArrays.grow(arcs, Math.addExact(to, length));
    System.arraycopy(arcs, start(piece), arcs, to, length);
    return to + length;
  }

  /** The sum of a random number for each arc, so it is the same however a path is cut up. */
  public long fingerprint(int piece) {
    return fingerprints.getLong(piece);
  }

  /** A piece has the entries from {@code start(piece)} to {@code start(piece + 1) - 1}. */
  public int[] arcs() {
    return arcs;
  }

  public int start(int piece) {
    return starts.getInt(piece);
  }

  /** Given the arcs' lengths at the front of the array, fills in the other pieces'. */
  public void sumLengths(double[] lengths) {
    int[] all = halves.elements();
    int count = count();
    for (int piece = arcCount, at = 0; piece < count; piece++, at += 2) {
      lengths[piece] = lengths[all[at]] + lengths[all[at + 1]];
    }
  }

  /** Adds each piece's flow to that of its arcs, at the front of the array. */
  public void spreadFlows(double[] flows) {
    int[] all = halves.elements();
    for (int piece = count() - 1, at = halves.size() - 2; at >= 0; piece--, at -= 2) {
      flows[all[at]] += flows[piece];
      flows[all[at + 1]] += flows[piece];
    }
  }
}
