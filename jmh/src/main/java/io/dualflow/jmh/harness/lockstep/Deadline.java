package io.dualflow.jmh.harness.lockstep;

/** A moment on the clock of {@link System#nanoTime}. */
public record Deadline(long nanos) {
  private static final double FURTHEST_SECONDS = 1e9;

  public static Deadline in(double seconds) {
    return new Deadline(System.nanoTime() + (long) (1e9 * Math.min(seconds, FURTHEST_SECONDS)));
  }

  public static double secondsSince(long nanos) {
    return (double) (System.nanoTime() - nanos) / 1e9;
  }

  /** Negative once the moment has passed. */
  public double secondsLeft() {
    return (double) (nanos - System.nanoTime()) / 1e9;
  }
}
