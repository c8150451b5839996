package io.dualflow.jmh.harness.jmhjson;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the sets of secondary results that give a row's score, for some split of its threads. */
final class MemberSearch {
  /** The splits grow exponentially in number. Small sets come first, since groups are small. */
  private static final int MOST_STEPS = 2_000_000;

  private final double[] values;
  private final GroupMembers.Whole whole;
  private final double target;
  private final double slack;
  private final List<Integer> chosen = new ArrayList<>();
  private final Set<List<Integer>> fits = new LinkedHashSet<>();
  private int steps;

  private MemberSearch(double[] values, GroupMembers.Whole whole, double tolerance) {
    this.values = values;
    this.whole = whole;
    target = whole.score() * (whole.isRate() ? 1 : whole.threads());
    slack = tolerance * target;
  }

  /** Each fit lists indices of positive values. If all of those fit together, no other is given. */
  static List<List<Integer>> fits(double[] values, GroupMembers.Whole whole, double tolerance) {
    List<Integer> all =
        IntStream.range(0, values.length).filter(i -> isScore(values[i])).boxed().toList();
    MemberSearch search = new MemberSearch(values, whole, tolerance);
    int most = isScore(whole.score()) ? Math.min(all.size(), whole.threads()) : 0;
    for (int size = whole.isRate() ? 1 : 2; size <= most; size++) {
      search.extend(0, size, whole.threads(), 0);
    }
    return search.fits.contains(all) ? List.of(all) : List.copyOf(search.fits);
  }

  private static boolean isScore(double value) {
    return value > 0 && Double.isFinite(value);
  }

  private void extend(int from, int members, int threads, double sum) {
    if (members == 0) {
      if (Math.abs(sum - target) <= slack) {
        fits.add(List.copyOf(chosen));
      }
      return;
    }
    // A member's rate is a sum over its threads already. Of times, the last takes all threads left.
    int most = whole.isRate() ? 1 : threads - members + 1;
    int least = members == 1 ? most : 1;
    for (int i = from; i <= values.length - members; i++) {
      chosen.add(i);
      for (int weight = least; weight <= most && isScore(values[i]); weight++) {
        double longer = sum + weight * values[i];
        if (steps >= MOST_STEPS || longer > target + slack) {
          break;
        }
        steps++;
        extend(i + 1, members - 1, threads - weight, longer);
      }
      chosen.remove(chosen.size() - 1);
    }
  }
}
