package io.dualflow.jmh.harness.lockstep;

/**
 * How long the forks of one row may be silent before they have hung. Until one of them has ended a
 * turn nothing is known of the row, and so they get JMH's own timeout. All threads may call it.
 */
public final class Patience {
  /** A stall this long is within what a shared machine does to a healthy fork. */
  private static final double STALL_SECONDS = 10;

  private static final double JMH_TIMEOUT_SECONDS = 600;
  private static final double OVER_LONGEST_SEEN = 5;

  private final double leastSeconds;
  private double longestSeen = Double.NaN;

  public Patience(double leastSeconds) {
    this.leastSeconds = Math.max(STALL_SECONDS, leastSeconds);
  }

  /** Plain JMH waits for ever too. */
  public static Patience unlimited() {
    return new Patience(Double.POSITIVE_INFINITY);
  }

  synchronized void sawAnswerAfter(double seconds) {
    longestSeen = Double.isNaN(longestSeen) ? seconds : Math.max(longestSeen, seconds);
  }

  /** The limit on a silence, for a fork that JMH interrupts after {@code timeoutSeconds}. */
  synchronized double seconds(double timeoutSeconds, boolean inFixture) {
    double usual =
        inFixture || Double.isNaN(longestSeen)
            ? JMH_TIMEOUT_SECONDS + STALL_SECONDS
            : OVER_LONGEST_SEEN * longestSeen;
    return Math.max(Math.max(leastSeconds, usual), timeoutSeconds + STALL_SECONDS);
  }
}
