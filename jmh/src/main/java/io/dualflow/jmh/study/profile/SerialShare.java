package io.dualflow.jmh.study.profile;

import io.dualflow.oracle.internal.machine.WorkerPool;

/**
 * The share of a solve's wall-clock time in which its thread had handed no work to others. More
 * cores cannot shorten that part. Allocates nothing; the solve's own thread makes and marks it.
 */
public final class SerialShare {
  private final long origin = System.nanoTime();
  private final long sharedAtOrigin = WorkerPool.sharedNanos();

  /** The nanoseconds since the origin, all and shared, at the first mark and at the last. */
  private long first = -1;

  private long firstShared;
  private long last;
  private long lastShared;

  /** To be called before the first iteration, and after each. */
  void mark() {
    last = System.nanoTime() - origin;
    lastShared = WorkerPool.sharedNanos() - sharedAtOrigin;
    if (first < 0) {
      first = last;
      firstShared = lastShared;
    }
  }

  /** Of the whole solve, with its set-up. */
  public double ofSolve() {
    return 1 - (double) lastShared / (double) Math.max(1, last);
  }

  public double ofIterations() {
    return 1 - (double) (lastShared - firstShared) / (double) Math.max(1, last - first);
  }
}
