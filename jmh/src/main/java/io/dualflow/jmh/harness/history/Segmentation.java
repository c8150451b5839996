package io.dualflow.jmh.harness.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The split of a series into levels with the least biweight loss plus a penalty for each step:
 * Fearnhead and Rigaill, "Changepoint detection in the presence of outliers", JASA 114 (2019).
 * Their recursion over the last level's height runs here on a grid of heights.
 */
final class Segmentation {
  /** The fewest runs that make a level. One or two are outliers. */
  static final int SHORTEST = 3;

  /** No run costs more than one this many standard deviations from its level. */
  private static final double REACH = 3;

  private static final int HEIGHTS_PER_DEVIATION = 4;

  private Segmentation() {}

  /** Schwarz's penalty for a step, in variances, with a margin for short series. */
  static double penalty(int runs) {
    return 2 * Math.log(runs) + 2;
  }

  /** The index at which each level starts, and then the length of the series. */
  static List<Integer> bounds(double[] values, double noise) {
    int count = values.length;
    double[] heights = heights(values, noise);
    double[] recent = new double[heights.length];
    double[] cost = new double[heights.length];
    int[] start = new int[heights.length];
    double[] best = new double[count + 1];
    int[] lastStart = new int[count + 1];
    Arrays.fill(cost, Double.POSITIVE_INFINITY);
    Arrays.fill(best, 1, count + 1, Double.POSITIVE_INFINITY);
    double penalty = penalty(count);
    for (int end = 1; end <= count; end++) {
      int newest = end - SHORTEST;
      for (int h = 0; h < heights.length; h++) {
        double loss = loss(values[end - 1] - heights[h], noise);
        cost[h] += loss;
        recent[h] += loss - (newest > 0 ? loss(values[newest - 1] - heights[h], noise) : 0);
        if (newest >= 0 && best[newest] + penalty + recent[h] < cost[h]) {
          cost[h] = best[newest] + penalty + recent[h];
          start[h] = newest;
        }
        if (cost[h] < best[end]) {
          best[end] = cost[h];
          lastStart[end] = start[h];
        }
      }
    }
    List<Integer> bounds = new ArrayList<>(List.of(count));
    while (bounds.get(0) > 0) {
      bounds.add(0, lastStart[bounds.get(0)]);
    }
    return bounds;
  }

  private static double loss(double residual, double noise) {
    return Math.min(residual * residual / (noise * noise), REACH * REACH);
  }

  /** The grid's points within a standard deviation of some value. */
  private static double[] heights(double[] values, double noise) {
    double spacing = noise / HEIGHTS_PER_DEVIATION;
    return Arrays.stream(values)
        .mapToLong(value -> Math.round(value / spacing))
        .distinct()
        .flatMap(
            at -> LongStream.rangeClosed(at - HEIGHTS_PER_DEVIATION, at + HEIGHTS_PER_DEVIATION))
        .distinct()
        .mapToDouble(at -> at * spacing)
        .toArray();
  }
}
