package io.dualflow.jmh.harness.history;

import io.dualflow.jmh.harness.stats.Estimate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Least-squares levels between given bounds, without the outliers, and perhaps with one slope for
 * all. Step {@code i} lies between levels {@code i - 1} and {@code i}.
 */
final class Fit {
  /** Noise-free data still need a scale, and no timing repeats better than this. */
  static final double LEAST_NOISE = 2e-4;

  /** The chance that a row of normal noise loses a run as an outlier. */
  private static final double OUTLIER_RISK = 0.02;

  /** Below this many standard errors, no run passes the test for an outlier. */
  private static final double ORDINARY = 2.5;

  final double[] values;
  final List<Integer> bounds;
  final boolean sloped;
  private final boolean[] outlier;
  private final int[] size;
  private final double[] mean;
  private final double[] centre;
  private final double[] squares;
  private final double slope;
  private final double spreadOfPlaces;
  private final int freedom;
  private final double noise;

  private Fit(double[] values, List<Integer> bounds, boolean sloped, boolean[] outlier) {
    this.values = values;
    this.bounds = List.copyOf(bounds);
    this.sloped = sloped;
    this.outlier = outlier;
    int levels = bounds.size() - 1;
    size = new int[levels];
    mean = new double[levels];
    centre = new double[levels];
    squares = new double[levels];
    double products = 0;
    double places = 0;
    for (int level = 0; level < levels; level++) {
      int[] runs = kept(level);
      size[level] = runs.length;
      for (int run : runs) {
        mean[level] += values[run] / runs.length;
        centre[level] += (double) run / runs.length;
      }
      for (int run : runs) {
        products += (run - centre[level]) * (values[run] - mean[level]);
        places += (run - centre[level]) * (run - centre[level]);
      }
    }
    slope = sloped ? products / places : 0;
    spreadOfPlaces = sloped ? places : Double.POSITIVE_INFINITY;
    for (int level = 0; level < levels; level++) {
      for (int run : kept(level)) {
        squares[level] += Math.pow(residual(run, level), 2);
      }
    }
    freedom = Arrays.stream(size).sum() - levels - (sloped ? 1 : 0);
    noise = Math.max(LEAST_NOISE, Math.sqrt(Arrays.stream(squares).sum() / Math.max(1, freedom)));
  }

  /**
   * Finds outliers as Rosner's test does: from the most that there may be downwards, so that one
   * cannot mask another.
   *
   * @param roughSlope a guess that outliers do not sway, or 0 for flat levels
   */
  static Fit of(double[] values, List<Integer> bounds, double roughSlope) {
    int count = values.length;
    double[] flat = withoutSlope(values, roughSlope);
    double[] distance = new double[count];
    int[] levelOf = new int[count];
    for (int level = 0; level + 1 < bounds.size(); level++) {
      double median = median(Arrays.copyOfRange(flat, bounds.get(level), bounds.get(level + 1)));
      for (int run = bounds.get(level); run < bounds.get(level + 1); run++) {
        distance[run] = Math.abs(flat[run] - median);
        levelOf[run] = level;
      }
    }
    List<Integer> suspects =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(run -> -distance[run]))
            .limit(Math.max(2, count / 5))
            .toList();
    double typical = median(distance);
    for (int wild = suspects.size(); wild > 0; wild--) {
      int mildest = suspects.get(wild - 1);
      if (distance[mildest] <= ORDINARY * typical) {
        continue;
      }
      boolean[] outlier = new boolean[count];
      suspects.subList(0, wild).forEach(run -> outlier[run] = true);
      Fit fit = new Fit(values, bounds, roughSlope != 0, outlier);
      if (Arrays.stream(fit.size).allMatch(runs -> runs > 0)
          && fit.isFar(mildest, levelOf[mildest], OUTLIER_RISK / count / wild)) {
        return fit;
      }
    }
    return new Fit(values, bounds, roughSlope != 0, new boolean[count]);
  }

  static double[] withoutSlope(double[] values, double slope) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i] - slope * i).toArray();
  }

  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  /** Whether a run that the fit left out lies further from a level than has this chance. */
  boolean isFar(int run, int level, double chance) {
    double error = noise * Math.sqrt(1 + 1.0 / size[level]);
    double residual = residual(run, level);
    return Math.abs(residual) > ORDINARY * error
        && new Estimate(residual, error, freedom).pValue() < chance;
  }

  /** The runs of a level that are no outliers. */
  int[] kept(int level) {
    int end = bounds.get(level + 1);
    int[] runs = new int[end - bounds.get(level)];
    int count = 0;
    for (int run = bounds.get(level); run < end; run++) {
      if (!outlier[run]) {
        runs[count++] = run;
      }
    }
    return Arrays.copyOf(runs, count);
  }

  boolean isOutlier(int run) {
    return outlier[run];
  }

  int steps() {
    return size.length - 1;
  }

  int size(int level) {
    return size[level];
  }

  /** The standard deviation between runs. */
  double noise() {
    return noise;
  }

  double residual(int run, int level) {
    return values[run] - mean[level] - slope * (run - centre[level]);
  }

  /** The residuals of all runs, outliers included. */
  double[] residuals() {
    double[] residuals = new double[values.length];
    for (int level = 0; level < size.length; level++) {
      for (int run = bounds.get(level); run < bounds.get(level + 1); run++) {
        residuals[run] = residual(run, level);
      }
    }
    return residuals;
  }

  /** The error is the larger of the pooled one and Welch's: the noise may step with the time. */
  Estimate step(int step) {
    int before = step - 1;
    double apart = centre[step] - centre[before];
    double pooled = noise * noise * (1.0 / size[before] + 1.0 / size[step]);
    double variance = Math.max(pooled, varianceOfMean(before) + varianceOfMean(step));
    return new Estimate(
        mean[step] - mean[before] - slope * apart,
        Math.sqrt(variance + noise * noise * apart * apart / spreadOfPlaces),
        freedom);
  }

  private double varianceOfMean(int level) {
    return squares[level] / Math.max(1, size[level] - 1) / size[level];
  }

  /**
   * The degrees of freedom for a test. Each outlier costs one more, because among few runs the
   * freedom to choose outliers makes the rest look tight.
   */
  int freedomToTest() {
    return Math.max(1, freedom - (values.length - Arrays.stream(size).sum()));
  }

  /** What the slope adds from the first run to the last. */
  Estimate drift() {
    int span = values.length - 1;
    return new Estimate(slope * span, span * noise / Math.sqrt(spreadOfPlaces), freedom);
  }
}
