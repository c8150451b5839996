package io.dualflow.jmh.harness.stats;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.hipparchus.special.Gamma;

/**
 * What all the rows of one side say about the variance of any one row's forks: Smyth's empirical
 * Bayes prior (2004), fitted to the moments of the variances' logarithms.
 *
 * @param freedom how many more forks that knowledge is worth; 0 if the rows are few or unlike
 */
record NoisePrior(double variance, int freedom) {
  private static final NoisePrior NONE = new NoisePrior(0, 0);

  /** Fewer rows say too little about how much rows differ. */
  private static final int FEWEST_ROWS = 4;

  private static final int MOST_FREEDOM = 8;

  /** {@code meanVariance} gives the variance of the mean of a row's forks on this side. */
  static NoisePrior of(
      List<Difference> rows,
      ToDoubleFunction<Difference> meanVariance,
      ToIntFunction<Difference> forks) {
    List<Difference> noisy =
        rows.stream().filter(row -> meanVariance.applyAsDouble(row) > 0).toList();
    int count = noisy.size();
    if (count < FEWEST_ROWS) {
      return NONE;
    }
    double[] logs = new double[count];
    double centre = 0;
    double byChance = 0;
    for (int i = 0; i < count; i++) {
      int size = forks.applyAsInt(noisy.get(i));
      logs[i] = Math.log(size * meanVariance.applyAsDouble(noisy.get(i))) - logBias(size - 1);
      centre += logs[i] / count;
      byChance += logVariance(size - 1) / count;
    }
    double seen = Estimate.variance(logs);
    // Rows can look alike by luck, so their scatter is taken about one standard error higher.
    double scatter = Math.max(0, seen * (1 + 2 / Math.sqrt(count - 1.0)) - byChance);
    double doubt = scatter + Math.max(seen, byChance) / count;
    // Halving rounds towards caution, and leaves few critical values to compute.
    int freedom = MOST_FREEDOM;
    while (freedom > 0 && logVariance(freedom) < doubt) {
      freedom /= 2;
    }
    return freedom == 0 ? NONE : new NoisePrior(Math.exp(centre + logBias(freedom)), freedom);
  }

  /** The variance of a mean of {@code forks}, from their own estimate of it and this prior. */
  double moderate(double meanVariance, int forks) {
    return (freedom * variance / forks + (forks - 1) * meanVariance) / (freedom + forks - 1);
  }

  /** The mean of the logarithm of an estimated variance, where the true variance is 1. */
  private static double logBias(int freedom) {
    return Gamma.digamma(freedom / 2.0) - Math.log(freedom / 2.0);
  }

  private static double logVariance(int freedom) {
    return Gamma.trigamma(freedom / 2.0);
  }
}
