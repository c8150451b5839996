package io.dualflow.jmh.harness.stats;

import io.dualflow.jmh.harness.io.BadInputException;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The one rule that turns an estimate into a verdict.
 *
 * @param threshold the smallest change in time that matters, as a fraction
 * @param tolerance the fraction within which an interval must lie for the times to be the same
 * @param failAbove a ratio past which a row is slower without a test; infinite for none
 */
public record Rule(double threshold, double tolerance, double failAbove) {
  /** Single forks of the same code can differ by this factor on a shared machine. */
  public static final double ONE_FORK_NOISE = 1.25;

  /**
   * The chance of any false alarm in a whole comparison, and of an interval's missing the truth.
   */
  public static final double ALPHA = 0.05;

  public static final int MOST_FORKS = 1000;

  private static final double ROUNDING = 1e-12;

  public Rule {
    if (!(threshold >= 0 && threshold < 1)) {
      throw new BadInputException(
          "the threshold is "
              + threshold
              + "; it must be a fraction between 0 and 1, such as 0.05");
    }
    if (!(failAbove >= 1)) {
      throw new BadInputException(
          "--fail-above is "
              + failAbove
              + "; it must be a ratio of at least 1, such as 1.5 for 50% slower");
    }
  }

  /** A rule with no limit on the ratio. */
  public Rule(double threshold) {
    this(threshold, Double.POSITIVE_INFINITY);
  }

  public Rule(double threshold, double failAbove) {
    this(threshold, threshold, failAbove);
  }

  /**
   * The rule for rivals that are measured to a precision. An interval that narrow either shows a
   * change past the precision or lies within twice the precision, so it always has a verdict.
   */
  public static Rule forPrecision(double precision) {
    return new Rule(precision, precision * (2 + precision), Double.POSITIVE_INFINITY);
  }

  /** Decides one ratio by its own interval. */
  public Verdict decide(Ratio ratio) {
    return decide(ratio.logRatio(), ratio.halfWidth(), ratio.excludesOne());
  }

  /** Like {@link #decide(Ratio)}, but single forks count if they are further apart than noise. */
  public Verdict atFirstLook(Ratio ratio) {
    return decide(
        ratio.hasInterval() ? ratio : new Ratio(ratio.logRatio(), Math.log(ONE_FORK_NOISE)));
  }

  /** A ratio that equals the limit is not past it, however its logarithm was rounded. */
  public boolean isPastLimit(double logRatio) {
    return logRatio > Math.log(failAbove) + ROUNDING;
  }

  /** Decides, from whether the ratio differs significantly from 1 and from its interval. */
  public Verdict decide(double logRatio, double halfWidth, boolean significant) {
    if (significant && logRatio > Math.log1p(threshold)) {
      return Verdict.SLOWER;
    }
    if (significant && logRatio < Math.log1p(-threshold)) {
      return Verdict.FASTER;
    }
    boolean inside =
        logRatio + halfWidth <= Math.log1p(tolerance)
            && logRatio - halfWidth >= Math.log1p(-tolerance);
    return inside ? Verdict.SAME : Verdict.INCONCLUSIVE;
  }

  /**
   * The forks on each side that would decide a row, if its estimate and its spread held.
   *
   * @param withForks the estimate that a number of forks would give
   * @param testAlpha the level of significance, after correction
   * @return more than {@code current}; {@link #MOST_FORKS} stands for that many or more
   */
  public int forksToDecide(
      IntFunction<Estimate> withForks, int current, double testAlpha, double intervalAlpha) {
    int low = current;
    int high = Math.max(MOST_FORKS, current + 1);
    while (high - low > 1) {
      int middle = (low + high) / 2;
      Estimate estimate = withForks.apply(middle);
      if (decide(
              estimate.logRatio(),
              estimate.halfWidth(intervalAlpha),
              estimate.pValue() <= testAlpha)
          == Verdict.INCONCLUSIVE) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /**
   * Holm's correction: the rows that are not yet significant share the error rate. A row passes on
   * its own forks, or with what the other rows say of the noise. Both tests are two-sided, so each
   * spends half of {@link #ALPHA} on false alarms.
   */
  public static boolean[] significant(List<Difference> rows) {
    NoisePrior base = NoisePrior.of(rows, Difference::baseVariance, Difference::baseForks);
    NoisePrior next = NoisePrior.of(rows, Difference::newVariance, Difference::newForks);
    boolean[] significant = new boolean[rows.size()];
    long open = rows.stream().filter(Difference::hasSpread).count();
    long sharing = Long.MAX_VALUE;
    while (open > 0 && open < sharing) {
      sharing = open;
      for (int i = 0; i < significant.length; i++) {
        Difference row = rows.get(i);
        double alpha = ALPHA / sharing;
        if (!significant[i]
            && (row.isSignificantAmong(base, next, alpha) || row.isSignificant(alpha))) {
          significant[i] = true;
          open--;
        }
      }
    }
    return significant;
  }
}
