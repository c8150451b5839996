package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.PathSink;
import io.dualflow.oracle.internal.piece.Pieces;
import java.util.Arrays;

/** Turns paths of links into paths of pieces, which outlast the call. One thread. */
final class LinkPieces implements PathSink {
  private static final int UNKNOWN = -1;

  final Pieces pieces;

  private final Metric metric;
  private final int[] pieceOfLink;
  private final int[] pending;
  private PathSink sink = (commodity, path, from, to) -> {};

  LinkPieces(Hierarchy hierarchy, Metric metric) {
    this.metric = metric;
    pieces = new Pieces(hierarchy.linkOfArc.length);
    pieceOfLink = new int[2 * hierarchy.edgeCount()];
    pending = new int[hierarchy.height + 1];
  }

  /** Forgets what the links were made of, and sends the coming paths to {@code newSink}. */
  void startCall(PathSink newSink) {
    sink = newSink;
    Arrays.fill(pieceOfLink, UNKNOWN);
  }

  @Override
  public void accept(int commodity, int[] path, int from, int to) {
    for (int i = from; i < to; i++) {
      int piece = pieceOfLink[path[i]];
      path[i] = piece != UNKNOWN ? piece : resolve(path[i]);
    }
    sink.accept(commodity, path, from, to);
  }

  /** A loop with its own stack, since a hierarchy may be deeper than the thread's. */
  private int resolve(int wanted) {
    int size = 0;
    pending[size++] = wanted;
    while (size > 0) {
      int link = pending[size - 1];
      if (metric.arcOf(link) >= 0) {
        pieceOfLink[link] = metric.arcOf(link);
        size--;
        continue;
      }
      int first = metric.firstHalf(link);
      int second = metric.secondHalf(link);
      if (pieceOfLink[first] == UNKNOWN) {
        pending[size++] = first;
      } else if (pieceOfLink[second] == UNKNOWN) {
        pending[size++] = second;
      } else {
        pieceOfLink[link] = pieces.join(pieceOfLink[first], pieceOfLink[second]);
        size--;
      }
    }
    return pieceOfLink[wanted];
  }
}
