package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.PathSink;
import io.dualflow.oracle.internal.piece.Pieces;
import java.util.Arrays;

/**
 * Turns paths of shortcuts into paths of pieces, which outlast the call. Allocates only for new
 * pieces; one thread.
 */
final class ShortcutPieces implements PathSink {
  private static final int UNKNOWN = -1;

  final Pieces pieces;

  private final Metric metric;
  private final int[] pieceOfShortcut;
  private final int[] pending;
  private PathSink sink = (commodity, path, from, to) -> {};

  ShortcutPieces(Hierarchy hierarchy, Metric metric) {
    this.metric = metric;
    pieces = new Pieces(hierarchy.shortcutOfArc.length);
    pieceOfShortcut = new int[2 * hierarchy.edgeCount()];
    pending = new int[hierarchy.height + 1];
  }

  /** Forgets what the shortcuts were made of, and sends the coming paths to {@code newSink}. */
  void startCall(PathSink newSink) {
    sink = newSink;
    Arrays.fill(pieceOfShortcut, UNKNOWN);
  }

  @Override
  public void accept(int commodity, int[] path, int from, int to) {
    for (int i = from; i < to; i++) {
      int piece = pieceOfShortcut[path[i]];
      path[i] = piece != UNKNOWN ? piece : resolve(path[i]);
    }
    sink.accept(commodity, path, from, to);
  }

  /** A loop with its own stack, since a hierarchy may be deeper than the thread's. */
  private int resolve(int wanted) {
    int size = 0;
    pending[size++] = wanted;
    while (size > 0) {
      int shortcut = pending[size - 1];
      if (metric.arcOf(shortcut) >= 0) {
        pieceOfShortcut[shortcut] = metric.arcOf(shortcut);
        size--;
        continue;
      }
      int first = metric.firstHalf(shortcut);
      int second = metric.secondHalf(shortcut);
      if (pieceOfShortcut[first] == UNKNOWN) {
        pending[size++] = first;
      } else if (pieceOfShortcut[second] == UNKNOWN) {
        pending[size++] = second;
      } else {
        pieceOfShortcut[shortcut] = pieces.join(pieceOfShortcut[first], pieceOfShortcut[second]);
        size--;
      }
    }
    return pieceOfShortcut[wanted];
  }
}
