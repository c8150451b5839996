package io.dualflow.jmh.harness.stats;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The logarithm of a ratio of times, with its standard error and Student's degrees of freedom.
 * Noise in times is proportional, and logarithms make it additive.
 */
public record Estimate(double logRatio, double standardError, double freedom) {
  /**
   * The share of pairs that is trimmed from each end, beyond the first few, which are all needed.
   */
  private static final double TRIM = 0.2;

  private static final int UNTRIMMED_PAIRS = 3;

  /**
   * The trimmed mean of paired ratios, with Tukey and McLaughlin's error. Trimming keeps the few
   * forks that a neighbour on the machine disturbed from hiding the rest.
   */
  public static Estimate ofPairs(List<Double> ratios) {
    double[] sorted = Arrays.stream(logs(ratios)).sorted().toArray();
    int count = sorted.length;
    int cut = (int) (TRIM * (count - UNTRIMMED_PAIRS));
    int kept = count - 2 * cut;
    double[] winsorized =
        Arrays.stream(sorted)
            .map(x -> Math.max(sorted[cut], Math.min(sorted[count - 1 - cut], x)))
            .toArray();
    double error = Math.sqrt(variance(winsorized) * (count - 1) / (kept * (kept - 1.0)));
    return new Estimate(mean(Arrays.copyOfRange(sorted, cut, count - cut)), error, kept - 1.0);
  }

  /** The geometric mean of one sample. */
  public static Estimate ofMean(List<Double> times) {
    double[] logs = logs(times);
    return new Estimate(mean(logs), Math.sqrt(variance(logs) / logs.length), logs.length - 1.0);
  }

  public double ratio() {
    return Math.exp(logRatio);
  }

  /** Whether there were samples enough to see their spread. */
  public boolean hasSpread() {
    return Double.isFinite(standardError) && freedom > 0;
  }

  /** The two-sided p-value of a ratio of 1. */
  public double pValue() {
    if (!hasSpread() || logRatio == 0) {
      return 1;
    }
    return standardError == 0
        ? 0
        : 2 * new TDistribution(freedom).cumulativeProbability(-Math.abs(logRatio) / standardError);
  }

  /**
   * Half the width, in logarithms, of the interval that misses with chance {@code alpha}; or NaN.
   */
  public double halfWidth(double alpha) {
    return hasSpread()
        ? standardError * new TDistribution(freedom).inverseCumulativeProbability(1 - alpha / 2)
        : Double.NaN;
  }

  public static double[] logs(List<Double> values) {
    return values.stream().mapToDouble(Math::log).toArray();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(Double.NaN);
  }

  /** NaN for fewer than two values. */
  public static double variance(double[] values) {
    double mean = mean(values);
    return values.length < 2
        ? Double.NaN
        : Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / (values.length - 1);
  }
}
