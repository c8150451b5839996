package io.dualflow.solver.internal.paths;

import io.dualflow.oracle.internal.piece.Pieces;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * For each alternative path, the arcs that gain and those that lose when flow moves to it from its
 * choice's base path. Many columns have the same detour or its reverse, and most recur in the next
 * round, so each is worked out once. Allocates only to grow; one thread at a time.
 */
final class Detours extends Padded {
  private static final int ABSENT = -1;

  /** In front of a detour stand its two sides' lengths. */
  private static final int FRONT = 0;

  private static final int BACK = 1;
  private static final int HEADER = 2;

  /** Past this many entries, a second copy would take much of the heap, and none is kept. */
  private static final int MOST_REMEMBERED = 16_000_000;

  /** Four entries a column: where its gaining arcs start and end, and where its losing ones do. */
  int[] bounds = new int[0];

  int[] arcs = new int[0];

  private final Pieces pieces;

  /** Where each detour starts, by the positive difference of its paths' fingerprints. */
  private Long2IntOpenHashMap places = new Long2IntOpenHashMap();

  /** Those of the last round. They are copied, so that a sweep reads its detours in order. */
  private Long2IntOpenHashMap earlierPlaces = new Long2IntOpenHashMap();

  private int[] earlierArcs = new int[0];

  private final int[] balance;
  private int[] pieceBalance = new int[0];
  private int size;

  Detours(Pieces pieces, int arcCount) {
    this.pieces = pieces;
    balance = new int[arcCount];
    places.defaultReturnValue(ABSENT);
    earlierPlaces.defaultReturnValue(ABSENT);
  }

  /** Starts a round, in which every column is described anew. */
  void startRound(int columns) {
    if (size > MOST_REMEMBERED) {
      earlierPlaces.clear();
      earlierArcs = new int[0];
    } else {
      Long2IntOpenHashMap sparePlaces = earlierPlaces;
      earlierPlaces = places;
      places = sparePlaces;
      int[] spareArcs = earlierArcs;
      earlierArcs = arcs;
      arcs = spareArcs;
    }
    places.clear();
    size = 0;
    bounds = IntArrays.grow(bounds, Math.multiplyExact(4, columns), 0);
    pieceBalance = IntArrays.grow(pieceBalance, pieces.count(), 0);
  }

  /** Lists the arcs in which {@code path} differs from {@code base}. */
  void describe(int column, PathShard shard, int path, int base) {
    long difference = shard.fingerprint[path] - shard.fingerprint[base];
    boolean forward = difference > 0;
    long key = forward ? difference : -difference;
    int place = places.putIfAbsent(key, size);
    if (place == ABSENT) {
      place = size;
      int earlier = earlierPlaces.get(key);
      if (earlier == ABSENT) {
        workOut(shard, forward ? path : base, forward ? base : path);
      } else {
        int length = HEADER + earlierArcs[earlier + FRONT] + earlierArcs[earlier + BACK];
        size = Math.addExact(place, length);
        arcs = IntArrays.grow(arcs, size);
        System.arraycopy(earlierArcs, earlier, arcs, place, length);
      }
    }
    int from = place + HEADER;
    int middle = from + arcs[place + FRONT];
    int end = middle + arcs[place + BACK];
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
