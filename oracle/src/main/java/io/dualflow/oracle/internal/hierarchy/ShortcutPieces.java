package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.internal.piece.Pieces;
import java.util.Arrays;

/**
 * Turns a call's shortcuts into pieces, which outlast the call. Allocates only for new pieces. The
 * workers mark the shortcuts that their paths use, one thread resolves them, and then all may read.
 */
final class ShortcutPieces {
  final Pieces pieces;

  /** Each shortcut's piece when it was last resolved, which it often still is. */
  final int[] pieceOfShortcut;

  private final Metric metric;
  private final boolean[] marked;
  private final boolean[] resolved;
  private final int[] pending;

  ShortcutPieces(Hierarchy hierarchy, Metric metric) {
    this.metric = metric;
    pieces = new Pieces(hierarchy.shortcutOfArc.length);
    pieceOfShortcut = new int[2 * hierarchy.edgeCount()];
    marked = new boolean[pieceOfShortcut.length];
    resolved = new boolean[pieceOfShortcut.length];
    pending = new int[hierarchy.height + 1];
  }

  void mark(int[] shortcuts, int count) {
    for (int i = 0; i < count; i++) {
      // Reading first spares the other workers' caches.
      if (!marked[shortcuts[i]]) {
        marked[shortcuts[i]] = true;
      }
    }
  }

  /** Goes by the shortcuts' order, so the pieces' numbers do not depend on who marked first. */
  void resolveMarked() {
    Arrays.fill(resolved, false);
    for (int shortcut = 0; shortcut < marked.length; shortcut++) {
      if (marked[shortcut]) {
        marked[shortcut] = false;
        resolve(shortcut);
      }
    }
  }

  /** A loop with its own stack, since a hierarchy may be deeper than the thread's. */
  private void resolve(int wanted) {
    int size = 0;
    pending[size++] = wanted;
    while (size > 0) {
      int shortcut = pending[size - 1];
      int piece = metric.arcOf(shortcut);
      if (piece < 0) {
        int first = metric.firstHalf(shortcut);
        int second = metric.secondHalf(shortcut);
        if (!resolved[first] || !resolved[second]) {
          pending[size++] = resolved[first] ? second : first;
          continue;
        }
        piece =
            pieces.join(pieceOfShortcut[first], pieceOfShortcut[second], pieceOfShortcut[shortcut]);
      }
      pieceOfShortcut[shortcut] = piece;
      resolved[shortcut] = true;
      size--;
    }
  }
}
