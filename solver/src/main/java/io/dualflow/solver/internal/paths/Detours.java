package io.dualflow.solver.internal.paths;

import io.dualflow.oracle.internal.piece.Pieces;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * For each alternative path, the arcs that gain and those that lose when flow moves to it from its
 * choice's base path. Allocates only to grow; one thread.
 */
final class Detours {
  private static final int ABSENT = -1;

  /** In front of a detour's arcs stand the number that gain, and the number of all. */
  private static final int HEADER = 2;

  /** Past this many arcs, a second copy would take much of the heap, and none is kept. */
  private static final int MOST_REMEMBERED = 16_000_000;

  /**
   * Three entries a column: where its gaining arcs start, where its losing ones do, and the end.
   */
  int[] bounds = new int[0];

  int[] arcs = new int[0];

  /** Where each detour starts, by the difference of its paths' fingerprints. */
  private Long2IntOpenHashMap places = new Long2IntOpenHashMap();

  /**
   * Those of the last iteration. Most recur, and copying one is far cheaper than working it out.
   */
  private Long2IntOpenHashMap earlierPlaces = new Long2IntOpenHashMap();

  private int[] earlierArcs = new int[0];
  private boolean remembering = true;
  private final int[] balance;
  private int[] pieceBalance = new int[0];
  private int[] touched = new int[0];
  private int touchedCount;
  private int size;

  Detours(int arcCount) {
    balance = new int[arcCount];
  }

  /** Starts an iteration, in which every column is described anew. */
  void clear() {
    if (remembering && size > MOST_REMEMBERED) {
      places.clear();
      earlierPlaces.clear();
      remembering = false;
      earlierArcs = new int[0];
    }
    if (!remembering) {
      size = 0;
      return;
    }
    Long2IntOpenHashMap sparePlaces = earlierPlaces;
    earlierPlaces = places;
    places = sparePlaces;
    places.clear();
    int[] spareArcs = earlierArcs;
    earlierArcs = arcs;
    arcs = spareArcs;
    size = 0;
  }

  /** Lists the arcs in which {@code path} differs from {@code base}. */
  void describe(int column, PieceStore store, int path, int base) {
    long difference = store.fingerprint[path] - store.fingerprint[base];
    int place = size;
    int earlier = earlierPlaces.getOrDefault(difference, ABSENT);
    if (earlier == ABSENT) {
      workOut(store, path, base);
    } else {
      int length = HEADER + earlierArcs[earlier + 1];
      arcs = IntArrays.grow(arcs, Math.addExact(size, length));
      System.arraycopy(earlierArcs, earlier, arcs, size, length);
      size += length;
    }
    if (remembering) {
      places.put(difference, place);
    }
    bounds = IntArrays.grow(bounds, 3 * column + 3);
    bounds[3 * column] = place + HEADER;
    bounds[3 * column + 1] = place + HEADER + arcs[place];
    bounds[3 * column + 2] = size;
  }

  private void workOut(PieceStore store, int path, int base) {
    pieceBalance = IntArrays.grow(pieceBalance, store.pieces.count());
    countPieces(store, path, 1);
    countPieces(store, base, -1);
    unpackUnshared(store, path);
    unpackUnshared(store, base);
    int start = size + HEADER;
    size = start;
    writeSide(1);
    arcs[start - 2] = size - start;
    writeSide(-1);
    arcs[start - 1] = size - start;
    touchedCount = 0;
  }

  private void countPieces(PieceStore store, int path, int step) {
    for (int i = store.start[path]; i < store.start[path + 1]; i++) {
      pieceBalance[store.pathPieces[i]] += step;
    }
  }

  private void unpackUnshared(PieceStore store, int path) {
    Pieces pieces = store.pieces;
    for (int i = store.start[path]; i < store.start[path + 1]; i++) {
      int piece = store.pathPieces[i];
      if (pieceBalance[piece] != 0) {
        count(pieces.arcs(), pieces.start(piece), pieces.start(piece + 1), pieceBalance[piece]);
        pieceBalance[piece] = 0;
      }
    }
  }

  private void count(int[] list, int from, int to, int step) {
    touched = IntArrays.grow(touched, touchedCount + to - from);
    int at = touchedCount;
    for (int i = from; i < to; i++) {
      balance[list[i]] += step;
      touched[at++] = list[i];
    }
    touchedCount = at;
  }

  /** A path that goes round a cycle of length 0 may have an arc twice, and it is listed twice. */
  private void writeSide(int sign) {
    arcs = IntArrays.grow(arcs, Math.addExact(size, touchedCount + 1));
    int at = size;
    for (int i = 0; i < touchedCount; i++) {
      int arc = touched[i];
      int listed = (-sign * balance[arc]) >>> 31;
      arcs[at] = arc;
      at += listed;
      balance[arc] -= sign * listed;
    }
    size = at;
  }

  int length(int column) {
    return bounds[3 * column + 2] - bounds[3 * column];
  }

  /** For an {@code assert} on a column that has been described. */
  boolean holdsInvariants(int column) {
    int from = bounds[3 * column];
    int middle = bounds[3 * column + 1];
    int end = bounds[3 * column + 2];
    assert HEADER <= from && from <= middle && middle <= end && end <= size
        : "the bounds of detour " + column + " are out of order";
    assert arcs[from - 2] == middle - from && arcs[from - 1] == end - from
        : "the header of detour " + column + " disagrees with its bounds";
    for (int i = from; i < end; i++) {
      assert arcs[i] >= 0 && arcs[i] < balance.length : "no arc " + arcs[i];
      assert balance[arcs[i]] == 0 : "arc " + arcs[i] + " is left over from a detour";
    }
    return true;
  }
}
