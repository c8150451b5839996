package io.dualflow.jmh.compare;

import io.dualflow.solver.problem.InputException;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Turns an estimate into a verdict.
 *
 * @param threshold the smallest change in time that matters, as a fraction
 */
public record Rule(double threshold) {
  /**
   * The chance of any false alarm in a whole comparison, and of an interval's missing the truth.
   */
  public static final double ALPHA = 0.05;

  public static final int MOST_FORKS = 1000;

  public Rule {
    if (!(threshold > 0 && threshold < 1)) {
      throw new InputException(
          "the threshold is "
              + threshold
              + "; it must be a fraction between 0 and 1, such as 0.05");
    }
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
        logRatio + halfWidth <= Math.log1p(threshold)
            && logRatio - halfWidth >= Math.log1p(-threshold);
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

  /** Holm's correction: which p-values stay significant when all of them are tested at once. */
  static boolean[] significant(double[] pValues) {
    int[] ascending =
        IntStream.range(0, pValues.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> pValues[i]))
            .mapToInt(i -> i)
            .toArray();
    boolean[] significant = new boolean[pValues.length];
    for (int rank = 0;
        rank < ascending.length && pValues[ascending[rank]] <= ALPHA / (ascending.length - rank);
        rank++) {
      significant[ascending[rank]] = true;
    }
    return significant;
  }
}
