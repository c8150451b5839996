package io.dualflow.jmh.harness.stats;

import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Json;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One time over another, with an interval that misses the truth with a chance of at most {@link
 * Rule#ALPHA}.
 *
 * @param halfWidth of the interval, in logarithms; NaN if a single sample shows no spread
 */
public record Ratio(double logRatio, double halfWidth) {
  public static final Ratio ONE = new Ratio(0, 0);

  /** Fewer rounds can agree by luck too easily for their spread to end a measurement. */
  private static final int FEWEST_ROUNDS = 5;

  /**
   * Rounds are added until the interval is narrow, which favours spreads that are small by luck.
   * This stricter level makes up for that; {@code RatioTest} simulates it.
   */
  private static final double STOPPED_ALPHA = 0.02;

  private static final int MANY_ROUNDS = 14;

  /** An interval whose ends are this factor apart, on both sides of 1, tells a reader nothing. */
  private static final double USELESS_SPAN = 100;

  /** From the ratio of the two times in each round of a run in lockstep. */
  public static Ratio paired(List<Double> ratios) {
    Estimate estimate = Estimate.ofPairs(ratios);
    return new Ratio(estimate.logRatio(), estimate.halfWidth(STOPPED_ALPHA));
  }

  /** The rule that ends a measurement: whether these rounds give the ratio to this precision. */
  public static boolean isSettled(List<Double> ratios, double precision) {
    return ratios.size() >= FEWEST_ROUNDS && paired(ratios).isWithin(precision);
  }

  /** About how many rounds in all would give this precision, if their spread held. */
  public static double roundsFor(double precision, List<Double> ratios) {
    Estimate now = Estimate.ofPairs(ratios);
    double ofMany = new Estimate(0, now.standardError(), MANY_ROUNDS).halfWidth(STOPPED_ALPHA);
    return ratios.size() * Math.pow(ofMany / Math.log1p(precision), 2);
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

  /** The interval from low to high; empty if there is none. */
  public String intervalText() {
    if (!isTelling()) {
      return hasInterval() ? "too wide to tell" : "";
    }
    return text(low()) + " to " + text(high());
  }

  /** The keys that a command's JSON has for a ratio. */
  public Map<String, @Nullable Object> json() {
    return Json.object(
        "ratio", value(), "low", isTelling() ? low() : null, "high", isTelling() ? high() : null);
  }

  /** Three decimals, or three digits of a ratio that is too small for them. */
  public static String text(double ratio) {
    return ratio < 0.1 ? Formats.figure(ratio) : Formats.format("%.3f", ratio);
  }

  boolean excludesOne() {
    return Math.abs(logRatio) > halfWidth;
  }

  /** Whether both ends of the interval lie within this fraction of the ratio. */
  public boolean isWithin(double precision) {
    return halfWidth <= Math.log1p(precision);
  }
}
