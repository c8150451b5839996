package io.dualflow.jmh.harness.history;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * How wild the runs of all rows are. Where wild runs are common, enough rows will hold three in a
 * line by chance. One row is too short to tell that, but all together do.
 */
final class Tails {
  static final Tails NORMAL = new Tails(List.of());

  /** So many wild runs may be accidents, and say nothing of the noise. */
  private static final int ACCIDENTS = 4;

  private final double[] sorted;

  Tails(List<Fit> fits) {
    sorted =
        fits.stream()
            .flatMapToDouble(
                fit -> Arrays.stream(fit.residuals()).map(each -> Math.abs(each) / fit.noise()))
            .sorted()
            .toArray();
  }

  /** How much further than normal noise so many runs stray, all to one side, with this chance. */
  double widening(int runs, double chance) {
    double share = 2 * Math.pow(chance / 2, 1.0 / runs);
    int beyond = Math.max(ACCIDENTS, (int) (share * sorted.length));
    // Only the tails matter; near the middle, both quantiles are close to 0.
    if (4 * beyond >= sorted.length) {
      return 1;
    }
    double normal =
        new NormalDistribution()
            .inverseCumulativeProbability(1 - (beyond + 1.0) / sorted.length / 2);
    return Math.max(1, sorted[sorted.length - 1 - beyond] / normal);
  }
}
