package io.dualflow.jmh.harness.stats;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Critical values for Welch's statistic that keep their level whatever the two variances are.
 *
 * <p>Welch's own trust the estimated variances. Two forks that agree by chance then pass for a
 * quiet side, and at the small levels of a test among many rows the error rate is many times too
 * high. Banerjee's values (each side's t quantile, weighted by its variance) always keep the level,
 * but waste power. These lie between the two, as near to Welch's as the level allows. The error
 * rate for a given ratio of the true variances is an integral in one variable, so it is simply
 * computed.
 */
final class CriticalValues {
  /** The grid's step, in the logarithm of a ratio of variances. */
  private static final double STEP = 0.25;

  private static final double TRUST_STEP = 1.0 / 64;
  private static final double QUADRATURE_ERROR = 1e-4;

  /** From here on the grid would be too coarse, and Banerjee's values cost next to nothing. */
  private static final int AMPLE_FREEDOM = 40;

  private record Design(int first, int second, double alpha) {}

  private static final Map<Design, CriticalValues> KNOWN = new ConcurrentHashMap<>();

  private final int first;
  private final int second;
  private final double alpha;
  private final double firstQuantile;
  private final double secondQuantile;

  /** 0 gives Banerjee's values, and 1 Welch's. It is dear, so it stays NaN until it is needed. */
  private volatile double trust = Double.NaN;

  private CriticalValues(Design design) {
    first = design.first();
    second = design.second();
    alpha = design.alpha();
    firstQuantile = quantile(first);
    secondQuantile = quantile(second);
  }

  /** For two samples with these degrees of freedom, and a two-sided level. */
  static CriticalValues of(int first, int second, double alpha) {
    return KNOWN.computeIfAbsent(new Design(first, second, alpha), CriticalValues::new);
  }

  /** {@code share} is the first sample's part of the estimated variance of the difference. */
  double at(double share) {
    if (Double.isNaN(trust)) {
      trust = Math.min(first, second) >= AMPLE_FREEDOM ? 0 : largestSafeTrust();
    }
    return blend(banerjee(share), welch(share), trust);
  }

  /** Whether the statistic is past {@link #at}. Most lie outside its two ends, which are cheap. */
  boolean isPassedBy(double statistic, double share) {
    return statistic > banerjee(share) || (statistic > welch(share) && statistic > at(share));
  }

  private static double blend(double safe, double bold, double weight) {
    return safe * Math.pow(Math.min(1, bold / safe), weight);
  }

  private double banerjee(double share) {
    return Math.sqrt(
        share * firstQuantile * firstQuantile + (1 - share) * secondQuantile * secondQuantile);
  }

  private double welch(double share) {
    return quantile(1 / (share * share / first + (1 - share) * (1 - share) / second));
  }

  private double quantile(double freedom) {
    return -new TDistribution(freedom).inverseCumulativeProbability(alpha / 2);
  }

  private double largestSafeTrust() {
    // Past this ratio of variances, one side's spread no longer matters.
    int reach = (int) ((2 * Math.log(Math.max(firstQuantile, secondQuantile)) + 10) / STEP);
    double[] shares =
        IntStream.rangeClosed(-reach, reach).mapToDouble(i -> logistic(i * STEP)).toArray();
    double[] safe = Arrays.stream(shares).map(this::banerjee).toArray();
    double[] bold = Arrays.stream(shares).map(this::welch).toArray();
    double largest = 1;
    for (int truth = 0; truth < shares.length; truth += 2) {
      while (largest > 0
          && errorRate(truth, shares[truth], safe, bold, largest)
              > alpha * (1 + QUADRATURE_ERROR)) {
        largest -= TRUST_STEP;
      }
    }
    return largest;
  }

  /**
   * The first sample's part of the two chi-squares has a beta distribution. Given that part, the
   * statistic is a multiple of Student's t on the pooled degrees of freedom.
   */
  private double errorRate(int truth, double share, double[] safe, double[] bold, double weight) {
    int freedom = first + second;
    TDistribution pooled = new TDistribution(freedom);
    double mode = (double) first / freedom;
    double errors = 0;
    double mass = 0;
    for (int miss = -safe.length; miss <= safe.length; miss++) {
      double logOdds = miss * STEP + Math.log((double) first / second);
      double part = logistic(logOdds);
      double rest = logistic(-logOdds);
      double density =
          Math.exp((first * Math.log(part / mode) + second * Math.log(rest / (1 - mode))) / 2);
      mass += density;
      if (density > alpha * QUADRATURE_ERROR * QUADRATURE_ERROR) {
        int seen = Math.max(0, Math.min(safe.length - 1, truth + miss));
        double scale = Math.sqrt(freedom * (share * part / first + (1 - share) * rest / second));
        double critical = blend(safe[seen], bold[seen], weight);
        errors += density * 2 * pooled.cumulativeProbability(-critical * scale);
      }
    }
    return errors / mass;
  }

  private static double logistic(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }
}
