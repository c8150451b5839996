package io.dualflow.solver.internal.steiner.exact;

import io.dualflow.oracle.internal.machine.StopSignal;

/** What an exact method may spend. Work stands in for time, so that a solve repeats. One thread. */
public final class Budget {
  private static final long WORK_BETWEEN_POLLS = 200_000;

  /** Arrays double as they grow, and the graph and the relaxation need room too. */
  private static final int SHARE_OF_HEAP = 8;

  private final long mostWork;
  private final long mostBytes;
  private final StopSignal stop;
  private long work;
  private long nextPoll;
  private long bytes;

  /** A unit of work is a few nanoseconds. */
  public Budget(long mostWork, StopSignal stop) {
    this(mostWork, Math.min(1L << 31, Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP), stop);
  }

  Budget(long mostWork, long mostBytes, StopSignal stop) {
    this.mostWork = mostWork;
    this.mostBytes = mostBytes;
    this.stop = stop;
  }

  void spend(long units) {
    work += units;
    if (work >= nextPoll) {
      nextPoll = work + WORK_BETWEEN_POLLS;
      stop.check();
    }
  }

  /** Counts memory that is taken, or given back if negative. */
  void hold(long moreBytes) {
    bytes += moreBytes;
  }

  boolean affords(double units) {
    return work + units <= (double) mostWork;
  }

  boolean isSpent() {
    return work > mostWork || isOutOfMemory();
  }

  public boolean isOutOfMemory() {
    return bytes > mostBytes;
  }

  public long used() {
    return work;
  }
}
