package io.dualflow.jmh.harness.stats;

import java.util.List;

/**
 * The logarithm of a ratio of times, from two independent sets of forks whose spreads may differ.
 *
 * @param baseVariance the estimated variance of the base's mean; NaN for one fork
 */
public record Difference(
    double logRatio, double baseVariance, int baseForks, double newVariance, int newForks) {

  public static Difference of(List<Double> base, List<Double> next) {
    return new Difference(
        Estimate.ofMean(next).logRatio() - Estimate.ofMean(base).logRatio(),
        Estimate.variance(Estimate.logs(base)) / base.size(),
        base.size(),
        Estimate.variance(Estimate.logs(next)) / next.size(),
        next.size());
  }

  public boolean hasSpread() {
    return baseForks > 1 && newForks > 1;
  }

  /** Half the width of an interval that misses with a chance of at most {@code alpha}; or NaN. */
  public double halfWidth(double alpha) {
    double variance = baseVariance + newVariance;
    if (!hasSpread() || variance == 0) {
      return variance;
    }
    return Math.sqrt(variance)
        * CriticalValues.of(baseForks - 1, newForks - 1, alpha).at(baseVariance / variance);
  }

  boolean isSignificant(double alpha) {
    // No critical value is below that of the pooled test, which is far cheaper to find.
    Estimate pooled =
        new Estimate(logRatio, Math.sqrt(baseVariance + newVariance), baseForks + newForks - 2.0);
    return pooled.pValue() <= alpha && Math.abs(logRatio) > halfWidth(alpha);
  }
}
