package io.dualflow.solver.internal.paths;

import io.dualflow.oracle.internal.piece.Pieces;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * For each alternative path, the arcs that gain and those that lose when flow moves to it from its
 * choice's base path. Many columns have the same detour or its reverse, and most recur in the next
 * round, so each is worked out and kept once. Allocates only to grow; one thread at a time.
 */
final class Detours extends Padded {
  private static final int ABSENT = -1;

  /** In front of a detour stand its key's halves, its last round, and its two sides' lengths. */
  private static final int KEY = 0;

  private static final int ROUND = 2;
  private static final int FRONT = 3;
  private static final int BACK = 4;
  private static final int HEADER = 5;

  /** Past this many entries, a new round's detours on top of the old would crowd the heap. */
  private static final int MOST_REMEMBERED = 16_000_000;

  /** Four entries a column: where its gaining arcs start and end, and where its losing ones do. */
  int[] bounds = new int[0];

  int[] arcs = new int[0];

  private final Pieces pieces;

  /** Where each detour starts, by the positive difference of its paths' fingerprints. */
  private final Long2IntOpenHashMap places = new Long2IntOpenHashMap();

  private final int[] balance;
  private int[] pieceBalance = new int[0];
  private int size;
  private int round;

  /** The entries of the detours that this round has used. */
  private int inUse;

  Detours(Pieces pieces, int arcCount) {
    this.pieces = pieces;
    balance = new int[arcCount];
    places.defaultReturnValue(ABSENT);
  }

  /** Starts a round, in which every column is described anew. */
  void startRound(int columns) {
    if (size > MOST_REMEMBERED) {
      places.clear();
      size = 0;
    } else if (inUse < size / 2) {
      forgetUnused();
    }
    round++;
    inUse = 0;
    bounds = IntArrays.grow(bounds, Math.multiplyExact(4, columns), 0);
    pieceBalance = IntArrays.grow(pieceBalance, pieces.count(), 0);
  }

  private void forgetUnused() {
    places.clear();
    int kept = 0;
    for (int place = 0; place < size; ) {
      int length = HEADER + arcs[place + FRONT] + arcs[place + BACK];
      if (arcs[place + ROUND] == round) {
        long high = (long) arcs[place + KEY] << Integer.SIZE;
        places.put(high | Integer.toUnsignedLong(arcs[place + KEY + 1]), kept);
        System.arraycopy(arcs, place, arcs, kept, length);
        kept += length;
      }
      place += length;
    }
    size = kept;
  }

  /** Lists the arcs in which {@code path} differs from {@code base}. */
  void describe(int column, PathShard shard, int path, int base) {
    long difference = shard.fingerprint[path] - shard.fingerprint[base];
    boolean forward = difference > 0;
    long key = forward ? difference : -difference;
    int place = places.putIfAbsent(key, size);
    if (place == ABSENT) {
      place = size;
      workOut(shard, forward ? path : base, forward ? base : path);
      arcs[place + KEY] = (int) (key >> Integer.SIZE);
      arcs[place + KEY + 1] = (int) key;
      arcs[place + ROUND] = 0;
    }
    int from = place + HEADER;
    int middle = from + arcs[place + FRONT];
    int end = middle + arcs[place + BACK];
    inUse += arcs[place + ROUND] == round ? 0 : end - place;
    arcs[place + ROUND] = round;
    int front = 4 * column + (forward ? 0 : 2);
    bounds[front] = from;
    bounds[front + 1] = middle;
    bounds[front ^ 2] = middle;
    bounds[(front ^ 2) + 1] = end;
  }

  /** A path that goes round a cycle of length 0 may have an arc twice, and it is listed twice. */
  private void workOut(PathShard shard, int one, int other) {
    for (int i = shard.start[one]; i < shard.start[one + 1]; i++) {
      pieceBalance[shard.pathPieces[i]]++;
    }
    for (int i = shard.start[other]; i < shard.start[other + 1]; i++) {
      pieceBalance[shard.pathPieces[i]]--;
    }
    int from = Math.addExact(size, HEADER);
    arcs = IntArrays.grow(arcs, from);
    int middle = unpackUnshared(shard, one, 1, from);
    int end = unpackUnshared(shard, other, -1, middle);
    int[] all = arcs;
    for (int i = from; i < middle; i++) {
      balance[all[i]]++;
    }
    // Arcs of the second path cancel those of the first, or else stay. A branch would mispredict.
    int backEnd = middle;
    for (int i = middle; i < end; i++) {
      int arc = all[i];
      int cancels = -balance[arc] >>> 31;
      balance[arc] -= cancels;
      all[backEnd] = arc;
      backEnd += 1 - cancels;
    }
    int frontEnd = from;
    for (int i = from; i < middle; i++) {
      int arc = all[i];
      int stays = -balance[arc] >>> 31;
      balance[arc] -= stays;
      all[frontEnd] = arc;
      frontEnd += stays;
    }
    System.arraycopy(all, middle, all, frontEnd, backEnd - middle);
    all[size + FRONT] = frontEnd - from;
    all[size + BACK] = backEnd - middle;
    size = frontEnd + backEnd - middle;
  }

  /** Copies the arcs of the pieces that the other path lacks to {@code to}, and returns the end. */
  private int unpackUnshared(PathShard shard, int path, int sign, int to) {
    int end = to;
    for (int i = shard.start[path]; i < shard.start[path + 1]; i++) {
      int piece = shard.pathPieces[i];
      if (sign * pieceBalance[piece] > 0) {
        pieceBalance[piece] -= sign;
        int from = pieces.start(piece);
        int length = pieces.start(piece + 1) - from;
        if (length > arcs.length - end) {
          arcs = IntArrays.grow(arcs, Math.addExact(end, length));
        }
        System.arraycopy(pieces.arcs(), from, arcs, end, length);
        end += length;
      }
    }
    return end;
  }

  int length(int column) {
    int at = 4 * column;
    return bounds[at + 1] - bounds[at] + bounds[at + 3] - bounds[at + 2];
  }

  /** The values of the gaining arcs, less those of the losing ones. */
  double gather(int column, double[] values) {
    double sum = 0;
    for (int i = bounds[4 * column], end = bounds[4 * column + 1]; i < end; i++) {
      sum += values[arcs[i]];
    }
    for (int i = bounds[4 * column + 2], end = bounds[4 * column + 3]; i < end; i++) {
      sum -= values[arcs[i]];
    }
    return sum;
  }

  /** Adds the amount to the gaining arcs' values, and takes it from the losing ones'. */
  void scatter(int column, double amount, double[] values) {
    for (int i = bounds[4 * column], end = bounds[4 * column + 1]; i < end; i++) {
      values[arcs[i]] += amount;
    }
    for (int i = bounds[4 * column + 2], end = bounds[4 * column + 3]; i < end; i++) {
      values[arcs[i]] -= amount;
    }
  }

  /** For an {@code assert} on a column that has been described. */
  boolean holdsInvariants(int column) {
    int from = Math.min(bounds[4 * column], bounds[4 * column + 2]);
    int end = from + length(column);
    assert HEADER <= from && from <= end && end <= size
        : "the bounds of detour " + column + " are out of order";
    assert arcs[from - HEADER + FRONT] + arcs[from - HEADER + BACK] == length(column)
        : "the header of detour " + column + " disagrees with its bounds";
    for (int i = from; i < end; i++) {
      assert arcs[i] >= 0 && arcs[i] < balance.length : "no arc " + arcs[i];
      assert balance[arcs[i]] == 0 : "arc " + arcs[i] + " is left over from a detour";
    }
    return true;
  }
}
