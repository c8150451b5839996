package io.dualflow.jmh.harness.history;

import static io.dualflow.jmh.harness.history.Segmentation.SHORTEST;

import io.dualflow.jmh.harness.stats.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Fits rows of log times, so that the chance of any false step in any of them is bounded. */
final class StepSearch {
  static final double FALSE_STEP_RATE = 0.01;
  static final int FEWEST_RUNS = 2 * SHORTEST;

  /**
   * Half the rate is held back for what the test does not count, such as the choice of outliers.
   */
  private static final double SPENT = FALSE_STEP_RATE / 2;

  /** The median distance between two normal samples, in standard deviations. */
  private static final double MEDIAN_GAP = 0.954;

  /** A run further than this many standard deviations from a level is merely not on it. */
  private static final double REACH = 4;

  /** What naming a step's neighbour is worth, if naming the step itself is worth 1. */
  private static final double NEAR_MISS = 0.9;

  /** A place that is worth this share of the best ties with it. */
  private static final double TIE = 0.99;

  /** A line must beat a step by this many variances, since only a step names a run to look at. */
  private static final double STEP_PREFERENCE = 5;

  private final double[] values;
  private final double rowRisk;
  private final Tails tails;
  private final Visits visits;

  private StepSearch(double[] values, int rows, Tails tails, Visits visits) {
    this.values = values;
    this.rowRisk = SPENT / rows;
    this.tails = tails;
    this.visits = visits;
  }

  /** Each row has at least {@link #FEWEST_RUNS} values. */
  static List<Fit> fitAll(List<double[]> rows) {
    int count = rows.size();
    List<Fit> first =
        rows.stream()
            .map(row -> new StepSearch(row, count, Tails.NORMAL, Visits.NONE).fit())
            .toList();
    Tails tails = new Tails(first);
    Visits visits = new Visits(first);
    return first.stream()
        .map(fit -> fit.steps() == 0 ? fit : new StepSearch(fit.values, count, tails, visits).fit())
        .toList();
  }

  private Fit fit() {
    Fit best = search(0);
    boolean level = best.steps() == 0;
    // Pairs that are far apart see a slow drift, and those that are close seldom span a step.
    for (int lag : new int[] {values.length / 2, Math.max(1, values.length / 8)}) {
      double slope = Fit.median(differences(values, lag)) / lag;
      if (slope != 0) {
        Fit sloped = level ? Fit.of(values, best.bounds, slope) : search(slope);
        double noise = Math.min(best.noise(), sloped.noise());
        if (sloped.drift().pValue() < rowRisk && cost(sloped, noise) < cost(best, noise)) {
          best = sloped;
        }
      }
    }
    return best;
  }

  private double cost(Fit fit, double noise) {
    double penalty = Segmentation.penalty(values.length);
    return Arrays.stream(fit.residuals()).map(residual -> loss(residual, noise)).sum()
        + penalty * fit.steps()
        + (fit.sloped ? penalty + STEP_PREFERENCE : 0);
  }

  private static double loss(double residual, double noise) {
    return Math.min(Math.pow(residual / noise, 2), REACH * REACH);
  }

  private Fit search(double slope) {
    double[] flat = Fit.withoutSlope(values, slope);
    double gap = Fit.median(Arrays.stream(differences(flat, 1)).map(Math::abs).toArray());
    // The gaps give a rough noise that steps hardly sway, and the levels that it finds a better
    // one.
    List<Integer> rough = Segmentation.bounds(flat, Math.max(Fit.LEAST_NOISE, gap / MEDIAN_GAP));
    Fit fit = Fit.of(values, rough, slope);
    List<Integer> bounds = Segmentation.bounds(flat, fit.noise());
    fit = bounds.equals(rough) ? fit : Fit.of(values, bounds, slope);
    while (true) {
      int weakest = weakest(fit, searchRisk(fit));
      if (weakest == 0) {
        // Moving a step can change which runs are outliers, so it must hold where it is reported.
        // That is one place, not a search among many.
        fit = placed(fit, slope, NEAR_MISS);
        weakest = weakest(fit, rowRisk);
      }
      if (weakest == 0) {
        return fit;
      }
      List<Integer> fewer = new ArrayList<>(fit.bounds);
      fewer.remove(weakest);
      fit = placed(Fit.of(values, fewer, slope), slope, 0);
    }
  }

  private static double[] differences(double[] series, int lag) {
    return IntStream.range(lag, series.length)
        .mapToDouble(i -> series[i] - series[i - lag])
        .toArray();
  }

  /** Bonferroni's bound over rows and places. */
  private double searchRisk(Fit fit) {
    double places = values.length - FEWEST_RUNS + 1;
    // A level between two steps is chosen from among all pairs of places.
    return rowRisk / (fit.steps() > 1 ? places * places / 2 : places);
  }

  /** The step with the least evidence, or 0 if all pass at this risk. */
  private int weakest(Fit fit, double risk) {
    int weakest = 0;
    double worst = risk;
    for (int step = 1; step <= fit.steps(); step++) {
      Estimate size = fit.step(step);
      double widening = tails.widening(Math.min(fit.size(step - 1), fit.size(step)), risk);
      double chance =
          new Estimate(size.logRatio(), widening * size.standardError(), fit.freedomToTest())
              .pValue();
      chance = Math.max(chance, visits.chance(fit, step));
      if (!standsApart(fit, step, step - 1) || !standsApart(fit, step - 1, step)) {
        chance += 1;
      }
      if (chance > worst) {
        weakest = step;
        worst = chance;
      }
    }
    return weakest;
  }

  /** Two outliers and an ordinary run between them have a mean of their own, but are no level. */
  private static boolean standsApart(Fit fit, int level, int other) {
    return Arrays.stream(fit.kept(level))
            .filter(run -> Math.abs(fit.residual(run, level)) < Math.abs(fit.residual(run, other)))
            .count()
        >= SHORTEST;
  }

  /** Moves each step to where it is likeliest, counting its neighbours at {@code nearMiss}. */
  private Fit placed(Fit fit, double slope, double nearMiss) {
    List<Integer> bounds = new ArrayList<>(fit.bounds);
    for (int step = 1; step <= fit.steps(); step++) {
      int from = bounds.get(step - 1) + SHORTEST;
      double[] likelihood = likelihoods(fit, step, from, bounds.get(step + 1) - SHORTEST);
      double most = 0;
      for (int i = 0; i < likelihood.length; i++) {
        double left = i > 0 ? likelihood[i - 1] : 0;
        double right = i + 1 < likelihood.length ? likelihood[i + 1] : 0;
        double worth = likelihood[i] + nearMiss * (left + right);
        // An outlier beside the step makes a tie. The later place is a run on the new level.
        if (worth >= most * TIE) {
          most = Math.max(most, worth);
          bounds.set(step, from + i);
        }
      }
    }
    return bounds.equals(fit.bounds) ? fit : Fit.of(values, bounds, slope);
  }

  private static double[] likelihoods(Fit fit, int step, int from, int to) {
    double[] losses = new double[to - from + 1];
    for (int run = from; run < to; run++) {
      losses[run - from + 1] =
          losses[run - from]
              + loss(fit.residual(run, step - 1), fit.noise())
              - loss(fit.residual(run, step), fit.noise());
    }
    double least = Arrays.stream(losses).min().orElse(0);
    return Arrays.stream(losses).map(loss -> Math.exp((least - loss) / 2)).toArray();
  }
}
