package io.dualflow.jmh.harness.history;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.distribution.discrete.HypergeometricDistribution;

/**
 * How often runs leave their level anyway. On a machine with two speeds, slow runs fall together by
 * chance, and such a streak lies far outside the noise of the fast ones. So here runs are counted,
 * not measured.
 */
final class Visits {
  static final Visits NONE = new Visits(List.of());

  /** A run strays if it lies this many standard deviations from its level's median. */
  private static final double STRAY = 3.5;

  /** The rate over all rows takes milder runs too, since a second speed inflates a row's noise. */
  private static final double POOLED_STRAY = 2;

  /** The median distance of a normal sample from its mean, in standard deviations. */
  private static final double MEDIAN_DISTANCE = 0.6745;

  /** One stray run is an accident, and no second speed. */
  private static final int ACCIDENTS = 1;

  private final double[] strays;
  private final int runs;

  Visits(List<Fit> fits) {
    strays =
        fits.stream()
            .flatMapToDouble(fit -> Arrays.stream(strays(offsets(fit), POOLED_STRAY)))
            .toArray();
    runs = fits.stream().mapToInt(fit -> fit.values.length).sum();
  }

  /** The chance that either level of a step is only a streak of visits from the other. */
  double chance(Fit fit, int step) {
    double half = fit.step(step).logRatio() / 2;
    return Math.max(chance(fit, step, step - 1, half), chance(fit, step - 1, step, -half));
  }

  private double chance(Fit fit, int level, int home, double half) {
    int from = fit.bounds.get(level);
    int to = fit.bounds.get(level + 1);
    double centre = medianResidual(fit, home);
    int hits =
        beyond(
            IntStream.range(from, to)
                .mapToDouble(run -> fit.residual(run, home) - centre)
                .toArray(),
            half);
    return Math.max(
        withinRow(offsets(fit), from, to, hits, half), amongAllRows(to - from, hits, half));
  }

  /** Fisher's exact test of the streak against the row's other runs, if those stray that far. */
  private static double withinRow(double[] offsets, int from, int to, int hits, double half) {
    double[] others =
        IntStream.range(0, offsets.length)
            .filter(run -> run < from || run >= to)
            .mapToDouble(run -> offsets[run])
            .toArray();
    if (beyond(strays(others, STRAY), half) <= ACCIDENTS) {
      return 0;
    }
    return new HypergeometricDistribution(offsets.length, hits + beyond(others, half), to - from)
        .upperCumulativeProbability(hits);
  }

  /** A row may have had all its slow runs together. The other rows show how common they are. */
  private double amongAllRows(int length, int hits, double half) {
    int visits = beyond(strays, half) - ACCIDENTS;
    return visits <= 0
        ? 0
        : 1
            - new BinomialDistribution(length, (double) visits / runs)
                .cumulativeProbability(hits - 1);
  }

  /** How many offsets pass the mark, on its side of zero. */
  private static int beyond(double[] offsets, double mark) {
    return (int) Arrays.stream(offsets).filter(offset -> offset / mark > 1).count();
  }

  private static double[] strays(double[] offsets, double deviations) {
    double distance = Fit.median(Arrays.stream(offsets).map(Math::abs).toArray());
    double noise = Math.max(Fit.LEAST_NOISE, distance / MEDIAN_DISTANCE);
    return Arrays.stream(offsets).filter(offset -> Math.abs(offset) > deviations * noise).toArray();
  }

  /** Each run's distance from its level's median, which stays at the commoner speed. */
  private static double[] offsets(Fit fit) {
    double[] offsets = fit.residuals();
    for (int level = 0; level <= fit.steps(); level++) {
      double centre = medianResidual(fit, level);
      for (int run = fit.bounds.get(level); run < fit.bounds.get(level + 1); run++) {
        offsets[run] -= centre;
      }
    }
    return offsets;
  }

  private static double medianResidual(Fit fit, int level) {
    return Fit.median(
        IntStream.range(fit.bounds.get(level), fit.bounds.get(level + 1))
            .mapToDouble(run -> fit.residual(run, level))
            .toArray());
  }
}
