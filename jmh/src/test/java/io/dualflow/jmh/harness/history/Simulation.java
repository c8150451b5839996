package io.dualflow.jmh.harness.history;

import io.dualflow.jmh.harness.stats.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Histories with a known truth. Its {@code main} prints the rates in docs/history.md. */
final class Simulation {
  static final ToDoubleFunction<Random> NORMAL = random -> 0.02 * random.nextGaussian();

  /** Student's t with three degrees of freedom. */
  static final ToDoubleFunction<Random> HEAVY =
      random ->
          NORMAL.applyAsDouble(random)
              / Math.sqrt(
                  IntStream.range(0, 3).mapToDouble(i -> Math.pow(random.nextGaussian(), 2)).sum()
                      / 3);

  /** One run in twenty shares its machine, and takes 10% to 50% longer. */
  static final ToDoubleFunction<Random> BURSTY =
      random ->
          NORMAL.applyAsDouble(random)
              + (random.nextInt(20) == 0 ? Math.log(1.1 + 0.4 * random.nextDouble()) : 0);

  /** One run in four is 10% slower, on top of 1% noise. */
  static final ToDoubleFunction<Random> TWO_SPEEDS = twoSpeeds(0.01, 0.25);

  /** Scores of 10, or one time in four of 11. */
  static final ToDoubleFunction<Random> ROUNDED = twoSpeeds(0, 0.25);

  /** Shares of the trials. */
  record Rates(double found, double placed, double clean, double success, double covered) {}

  private Simulation() {}

  static ToDoubleFunction<Random> twoSpeeds(double noise, double slowShare) {
    return random ->
        noise * random.nextGaussian() + (random.nextDouble() < slowShare ? Math.log(1.1) : 0);
  }

  /** Rows with 1% noise, where a slow run is slow for all. */
  static List<double[]> slowTogether(int rows, int runs, Random random) {
    double[] machine = rows(1, runs, ROUNDED, random).get(0);
    List<double[]> all = rows(rows, runs, twoSpeeds(0.01, 0), random);
    all.forEach(row -> Arrays.setAll(row, run -> row[run] + machine[run]));
    return all;
  }

  static List<double[]> rows(int rows, int runs, ToDoubleFunction<Random> noise, Random random) {
    List<double[]> all = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      all.add(IntStream.range(0, runs).mapToDouble(run -> noise.applyAsDouble(random)).toArray());
    }
    return all;
  }

  static void scale(double[] row, int from, int to, double ratio) {
    IntStream.range(from, to).forEach(run -> row[run] += Math.log(ratio));
  }

  static double falseStepRate(int rows, int runs, ToDoubleFunction<Random> noise, int trials) {
    return falseStepRate(random -> rows(rows, runs, noise, random), trials);
  }

  static double falseStepRate(Function<Random, List<double[]>> history, int trials) {
    Random random = new Random(1);
    int alarms = 0;
    for (int trial = 0; trial < trials; trial++) {
      List<Fit> fits = StepSearch.fitAll(history.apply(random));
      alarms += fits.stream().anyMatch(fit -> fit.steps() > 0) ? 1 : 0;
    }
    return (double) alarms / trials;
  }

  /** 40 runs of 20 rows: a 6% step in the first row, and an outlier of 10% to 50% in any. */
  static Rates oneStep(int forks, ToDoubleFunction<Random> noise, int trials) {
    Random random = new Random(2);
    double[] sums = new double[5];
    for (int trial = 0; trial < trials; trial++) {
      List<double[]> rows = rows(20, 40, r -> noise.applyAsDouble(r) / Math.sqrt(forks), random);
      int step = 8 + random.nextInt(25);
      int outlier = random.nextInt(40);
      scale(rows.get(0), step, 40, 1.06);
      scale(rows.get(random.nextInt(20)), outlier, outlier + 1, 1.1 + 0.4 * random.nextDouble());
      List<Fit> fits = StepSearch.fitAll(rows);
      Fit fit = fits.get(0);
      boolean found = fit.steps() > 0;
      boolean placed = found && Math.abs(fit.bounds.get(1) - step) <= 1;
      boolean clean = fits.stream().mapToInt(Fit::steps).sum() == (found ? 1 : 0);
      boolean[] outcome = {found, placed, clean, placed && clean, found && covers(fit.step(1))};
      IntStream.range(0, sums.length).forEach(i -> sums[i] += outcome[i] ? 1.0 / trials : 0);
    }
    return new Rates(sums[0], sums[1], sums[2], sums[3], sums[4] / sums[0]);
  }

  private static boolean covers(Estimate step) {
    return Math.abs(step.logRatio() - Math.log(1.06)) <= step.halfWidth(0.05);
  }

  public static void main(String[] arguments) {
    int trials = Integer.parseInt(arguments[0]);
    System.out.println("one fork: " + oneStep(1, NORMAL, trials));
    System.out.println("three forks: " + oneStep(3, NORMAL, trials));
    for (int[] shape : new int[][] {{1, 40}, {20, 8}, {20, 15}, {20, 40}, {1000, 40}}) {
      int repeats = Math.min(5 * trials, Math.max(trials / 20, 20 * trials / shape[0]));
      System.out.printf("%d rows, %d runs, %d trials:", shape[0], shape[1], repeats);
      for (ToDoubleFunction<Random> noise : List.of(NORMAL, HEAVY, BURSTY, TWO_SPEEDS, ROUNDED)) {
        System.out.printf(" %.4f", falseStepRate(shape[0], shape[1], noise, repeats));
      }
      System.out.printf(
          " %.4f%n", falseStepRate(random -> slowTogether(shape[0], shape[1], random), repeats));
    }
  }
}
