package io.dualflow.jmh.harness.run;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Tells the methods of a {@code @Group} from other secondary results, which JMH's JSON does not.
 * Counters of {@code @AuxCounters} can have the same unit. But each member has a thread of its own,
 * and the group's score is the sum of their rates, or a mean of their times.
 */
final class GroupMembers {
  /** Profilers' results and percentiles have a dot or a colon in their names. */
  private static final String METHOD_NAME = "\\p{javaJavaIdentifierPart}+";

  private static final double ROUNDED_SUM = 0.05;
  private static final double ROUNDED_MEAN = 1e-3;
  private static final double EXACT = 1e-9;
  private static final int MOST_SEARCHED = 16;

  private GroupMembers() {}

  /** {@code scores} are the secondary results that have the unit of the {@code whole}. */
  static List<String> among(Map<String, Double> scores, double whole, Unit unit, int threads) {
    List<String> names = scores.keySet().stream().filter(n -> n.matches(METHOD_NAME)).toList();
    double[] values = names.stream().mapToDouble(n -> scores.getOrDefault(n, 0.0)).toArray();
    if (names.size() < 2 || threads < 2) {
      return List.of();
    }
    if (names.size() <= threads && makeUp(values, whole, unit)) {
      return names;
    }
    int members = names.size() > MOST_SEARCHED ? 0 : smallestSubset(values, whole, unit, threads);
    return IntStream.range(0, Math.min(names.size(), MOST_SEARCHED))
        .filter(i -> (members >> i & 1) != 0)
        .mapToObj(names::get)
        .toList();
  }

  private static boolean makeUp(double[] values, double whole, Unit unit) {
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    return unit.isRate()
        ? Math.abs(all.getSum() - whole) <= ROUNDED_SUM * whole
        : all.getMin() <= whole * (1 + ROUNDED_MEAN) && whole * (1 - ROUNDED_MEAN) <= all.getMax();
  }

  /** For a group that has counters too: the fewest results that give its score, as a bit mask. */
  private static int smallestSubset(double[] values, double whole, Unit unit, int threads) {
    int best = 0;
    for (int subset = 1; subset < 1 << values.length; subset++) {
      int size = Integer.bitCount(subset);
      if (size < 2 || size > threads || (best != 0 && size >= Integer.bitCount(best))) {
        continue;
      }
      double sum = 0;
      for (int i = 0; i < values.length; i++) {
        sum += (subset >> i & 1) == 0 ? 0 : values[i];
      }
      if (Math.abs((unit.isRate() ? sum : sum / size) - whole) <= EXACT * whole) {
        best = subset;
      }
    }
    return best;
  }
}
