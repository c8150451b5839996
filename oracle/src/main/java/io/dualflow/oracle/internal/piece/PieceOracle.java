package io.dualflow.oracle.internal.piece;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.PathSink;

/** An oracle that can report a path by a few long pieces, in place of its many arcs. */
public interface PieceOracle extends Oracle {
  /** The pieces that this oracle has reported so far. Always the same object. */
  Pieces pieces();

  /** Like {@link #findPaths}, but the sink gets pieces, in no particular order. */
  double findPieces(double[] lengths, double[] cutoffs, PathSink sink);
}
