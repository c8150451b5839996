package io.dualflow.jmh.harness.lockstep;

/**
 * What one comparison may spend on a round.
 *
 * @param warmupCap the most seconds that a fork warms if it does not become steady
 * @param longestRound the most seconds to which a round is drawn out, to give slow rows more calls
 * @param resolution the smallest change that the comparison is to see, as a fraction
 * @param driftCheck the most seconds for which each fork of the first round goes on, to show
 *     whether a ratio changes as the forks grow older
 */
public record TimeLimits(
    double warmupCap, double longestRound, double resolution, double driftCheck) {
  private static final double LEAST_CAP = 2.5;
  private static final double GREATEST_CAP = 15;

  /** Even forks that never become steady should leave time for several rounds. */
  private static final double CAP_SHARE = 0.1;

  /**
   * A ratio that drifts is far from 1 somewhere, so a few long rounds serve it better than many.
   */
  private static final int DRIFTING_FACTOR = 3;

  /**
   * Shares out a comparison's seconds.
   *
   * @param rounds how many rounds the seconds should hold, even if the rows are slow
   * @param warmupCap NaN to take it from the seconds
   */
  public static TimeLimits of(
      double seconds, int sides, int rounds, double warmupCap, double resolution) {
    double usualCap = Math.max(LEAST_CAP, Math.min(GREATEST_CAP, CAP_SHARE * 2 * seconds / sides));
    return new TimeLimits(
        Double.isNaN(warmupCap) ? usualCap : warmupCap, seconds / rounds, resolution, usualCap);
  }

  /** For a run that is only a first look. */
  public TimeLimits withoutDriftCheck() {
    return new TimeLimits(warmupCap, longestRound, resolution, 0);
  }

  TimeLimits forDriftingRatio() {
    return new TimeLimits(
        DRIFTING_FACTOR * warmupCap, DRIFTING_FACTOR * longestRound, resolution, 0);
  }
}
