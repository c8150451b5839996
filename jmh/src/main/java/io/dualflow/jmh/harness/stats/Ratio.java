package io.dualflow.jmh.harness.stats;

import java.util.List;

/**
 * One time over another, with an interval that misses the truth with a chance of at most {@link
 * Rule#ALPHA}.
 *
 * @param halfWidth of the interval, in logarithms; NaN if a single sample shows no spread
 */
public record Ratio(double logRatio, double halfWidth) {
  public static final Ratio ONE = new Ratio(0, 0);

  /** Fewer rounds can agree by luck too easily for their spread to end a measurement. */
  public static final int FEWEST_ROUNDS = 5;

  /**
   * Rounds are added until the interval is narrow, which favours spreads that are small by luck.
   * This stricter level makes up for that; {@code RatioTest} simulates it.
   */
  private static final double STOPPED_ALPHA = 0.02;

  /** An interval whose ends are this factor apart, on both sides of 1, tells a reader nothing. */
  private static final double USELESS_SPAN = 100;

  /** From the ratio of the two times in each round of a run in lockstep. */
  public static Ratio paired(List<Double> ratios) {
    Estimate estimate = Estimate.ofPairs(ratios);
    return new Ratio(estimate.logRatio(), estimate.halfWidth(STOPPED_ALPHA));
  }

  /** From the times of forks that ran one after the other. */
  public static Ratio unpaired(List<Double> base, List<Double> other) {
    Difference difference = Difference.of(base, other);
    return new Ratio(difference.logRatio(), difference.halfWidth(Rule.ALPHA));
  }

  /** This ratio divided by one that was measured independently of it. */
  public Ratio over(Ratio other) {
    return new Ratio(logRatio - other.logRatio, Math.hypot(halfWidth, other.halfWidth));
  }

  public Ratio inverse() {
    return new Ratio(-logRatio, halfWidth);
  }

  public double value() {
    return Math.exp(logRatio);
  }

  public double low() {
    return Math.exp(logRatio - halfWidth);
  }

  public double high() {
    return Math.exp(logRatio + halfWidth);
  }

  public boolean hasInterval() {
    return !Double.isNaN(halfWidth);
  }

  /** Whether there is an interval, and it is narrow enough to be worth printing. */
  public boolean isTelling() {
    return excludesOne() || 2 * halfWidth < Math.log(USELESS_SPAN);
  }

  boolean excludesOne() {
    return Math.abs(logRatio) > halfWidth;
  }

  /** Whether both ends of the interval lie within this fraction of the ratio. */
  public boolean isWithin(double precision) {
    return halfWidth <= Math.log1p(precision);
  }
}
