package io.dualflow.jmh.harness.jmhjson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Tells the methods of a {@code @Group} from other secondary results, which JMH's JSON does not.
 * Counters of {@code @AuxCounters} can have the same unit. But each member has threads of its own,
 * and the group's score is the sum of their rates, or the mean of their times over the threads.
 *
 * @param doubt what could not be told; empty if all could
 */
record GroupMembers(List<String> names, String doubt) {
  private static final GroupMembers NONE = new GroupMembers(List.of(), "");

  /** Profilers' results and percentiles have a dot or a colon in their names. */
  private static final String METHOD_NAME = "\\p{javaJavaIdentifierPart}+";

  /** In these modes JMH gives no counter the score's unit. */
  private static final Set<String> WITHOUT_COUNTERS = Set.of("sample", "ss");

  private static final double EXACT = 1e-10;
  private static final double ROUNDED = 0.01;
  private static final double ROUNDED_SUM = 0.05;

  /**
   * A row's primary result.
   *
   * @param verbatim whether it has all the digits that JMH computed
   */
  record Whole(double score, boolean isRate, String mode, int threads, boolean verbatim) {}

  /** {@code secondary} are the secondary results that have the unit of the {@code whole}. */
  static GroupMembers among(Map<String, Double> secondary, Whole whole) {
    List<String> names = secondary.keySet().stream().filter(n -> n.matches(METHOD_NAME)).toList();
    if (names.size() < 2 || whole.threads() < 2) {
      return NONE;
    }
    if (WITHOUT_COUNTERS.contains(whole.mode()) && names.size() <= whole.threads()) {
      return new GroupMembers(names, "");
    }
    double[] values = names.stream().mapToDouble(n -> secondary.getOrDefault(n, 0.0)).toArray();
    List<List<Integer>> fits = MemberSearch.fits(values, whole, EXACT);
    boolean guessed = fits.isEmpty() && !whole.verbatim();
    if (guessed && allNearlyFit(values, whole)) {
      return guess(names);
    }
    if (guessed) {
      fits = MemberSearch.fits(values, whole, ROUNDED);
    }
    List<String> sure = new ArrayList<>();
    Set<String> open = new TreeSet<>(fits.isEmpty() ? names : List.of());
    for (int i = 0; i < values.length; i++) {
      Integer index = i;
      long uses = fits.stream().filter(fit -> fit.contains(index)).count();
      // A rate of zero adds nothing to the sum, so only the other side can tell what it is.
      boolean idle =
          whole.isRate()
              && values[i] == 0
              && fits.stream().anyMatch(fit -> fit.size() < whole.threads());
      if (idle || (uses > 0 && uses == fits.size())) {
        sure.add(names.get(i));
      } else if (uses > 0) {
        open.add(names.get(i));
      }
    }
    if (!open.isEmpty()) {
      return new GroupMembers(
          sure,
          "these secondary results are not compared, since the score does not show them to be"
              + " members of a @Group: "
              + String.join(", ", open));
    }
    return sure.size() < 2 ? NONE : guessed ? guess(sure) : new GroupMembers(sure, "");
  }

  private static GroupMembers guess(List<String> names) {
    return new GroupMembers(
        names,
        "these secondary results are taken for members of a @Group, though they only nearly make"
            + " up its score: "
            + String.join(", ", names));
  }

  /** Of more than two times, nearly any set has a mean near the score, so that shows nothing. */
  private static boolean allNearlyFit(double[] values, Whole whole) {
    double score = whole.score();
    return whole.isRate()
        ? values.length <= whole.threads()
            && Math.abs(Arrays.stream(values).sum() - score) <= ROUNDED_SUM * score
        : values.length == 2 && (values[0] - score) * (values[1] - score) <= 0;
  }
}
