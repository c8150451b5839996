package io.dualflow.oracle.internal.machine;

/**
 * Tells one kernel when to start on its vector code.
 *
 * <p>Vector code crawls until C2 has compiled it, which takes about a second for each kernel. In a
 * JVM that will do only one solve, a kernel therefore runs scalar code until it has spent that
 * long, and short solves never pay. Work is counted, not timed, so a solve still repeats exactly.
 */
public final class VectorSwitch {
  private long nanosLeft;

  /** {@code breakEvenNanos} is how much scalar work costs as much as compiling the vector code. */
  public VectorSwitch(long breakEvenNanos) {
    nanosLeft = breakEvenNanos;
  }

  /** Counts scalar work, by its estimated time; true for the one call that reaches break-even. */
  public boolean isDueAfter(long nanos) {
    boolean waiting = nanosLeft > 0;
    nanosLeft -= nanos;
    return waiting && nanosLeft <= 0;
  }
}
