package io.dualflow.oracle.internal.piece;

import io.dualflow.oracle.PathSink;
import io.dualflow.oracle.internal.machine.WorkerPool;

/**
 * A piece oracle that holds the paths of a call by source, so that many threads can take them at
 * once. Sources go by the numbers of the demand's groups.
 */
public interface SourceOracle extends PieceOracle {
  /** The oracle's threads, which its caller may use between calls. */
  WorkerPool pool();

  /**
   * Sources with the same number are searched together, and close numbers lie close together. Only
   * a call for all sources may change the numbers.
   */
  int batchOf(int group);

  /**
   * Finds the paths that beat their cutoffs, in every {@code turns}-th batch from {@code turn} on.
   * All must be taken by {@link #report} before the next call.
   *
   * @return demand times shortest distance, summed over those batches
   */
  double tracePieces(double[] lengths, double[] cutoffs, int turn, int turns);

  /** Hands over one source's paths, as pieces. Threads may take different sources at once. */
  void report(int group, PathSink sink);
}
