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
    double variance = baseVariance + newVariance;
    // No critical value is below that of the pooled test, which is far cheaper to find.
    Estimate pooled = new Estimate(logRatio, Math.sqrt(variance), baseForks + newForks - 2.0);
    return pooled.pValue() <= alpha
        && (variance == 0
            || CriticalValues.of(baseForks - 1, newForks - 1, alpha)
                .isPassedBy(Math.abs(logRatio) / Math.sqrt(variance), baseVariance / variance));
  }

  /**
   * Two tests must agree, and either keeps the level alone: Student's if this row is as noisy on
   * both sides, and the moderated one if each side's noise is like that of its other rows. The
   * row's printed interval must exclude 1 as well.
   */
  boolean isSignificantAmong(NoisePrior base, NoisePrior next, double alpha) {
    return hasSpread()
        && student().pValue() <= alpha
        && moderated(base, next).isSignificant(alpha)
        && isSignificant(Rule.ALPHA);
  }

  private Estimate student() {
    double freedom = baseForks + newForks - 2.0;
    double squares =
        baseVariance * baseForks * (baseForks - 1) + newVariance * newForks * (newForks - 1);
    return new Estimate(
        logRatio, Math.sqrt(squares / freedom * (1.0 / baseForks + 1.0 / newForks)), freedom);
  }

  private Difference moderated(NoisePrior base, NoisePrior next) {
    return new Difference(
        logRatio,
        base.moderate(baseVariance, baseForks),
        baseForks + base.freedom(),
        next.moderate(newVariance, newForks),
        newForks + next.freedom());
  }
}
