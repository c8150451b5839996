package io.dualflow.jmh.study.experiment;

import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.store.RunFolder;
import io.dualflow.jmh.harness.text.Formats;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A run's results, looked up by trial. */
final class Outcomes {
  static final String SINGLE_RUNS =
      "Each of our times is a single run, in one fork, and so has no interval.";
  private final Map<Map<String, String>, Score> scores = new HashMap<>();
  private final Map<Map<String, String>, String> errors = new HashMap<>();

  Outcomes(RunFolder run) {
    run.scores().forEach(score -> scores.put(identity(score.row()), score));
    run.failures().forEach(ended -> errors.put(identity(ended.row()), ended.error()));
  }

  private static Map<String, String> identity(Row row) {
    Map<String, String> params = new HashMap<>(row.params());
    params.keySet().removeAll(Set.of("threads", "limit", "warmup"));
    return params;
  }

  Optional<Score> of(Trial trial) {
    return Optional.ofNullable(scores.get(trial.identity()));
  }

  boolean hasEnded(Trial trial) {
    return scores.containsKey(trial.identity()) || errors.containsKey(trial.identity());
  }

  /**
   * A note for each failed trial, one on the times, and one that names the instances with trials
   * yet to run.
   */
  List<String> gaps(List<Trial> trials) {
    List<String> notes = new ArrayList<>();
    Set<String> absent = new LinkedHashSet<>();
    for (Trial trial : trials) {
      String error = errors.get(trial.identity());
      if (error != null) {
        notes.add("FAILED: " + trial.method() + " on " + trial.instance() + ": " + error);
      } else if (!hasEnded(trial)) {
        absent.add(trial.instance());
      }
    }
    notes.add(SINGLE_RUNS);
    if (!absent.isEmpty()) {
      notes.add("Left out of this run, wholly or in part: " + String.join(", ", absent) + ".");
    }
    return notes;
  }

  static boolean isSolved(Score score) {
    return score.secondary(FindingKeys.SOLVED) == 1;
  }

  /** Rounding alone moves a bundle method's counts by a quarter, so only more is remarked on. */
  static String remarkOnCount(String what, double ours, double printed) {
    double ratio = ours / printed;
    return ratio > 1.5 || ratio < 1 / 1.5
        ? Formats.format("DIFFERS: %.2g times the printed %s", ratio, what)
        : "";
  }

  static String remarkOnWarmth(Score score) {
    return score.secondary(FindingKeys.STEADY) == 0 ? "not steady" : "";
  }

  /** A note for a table that sums up these rows' times. */
  static String noteOnTimes(Collection<Score> summed) {
    long unsteady = summed.stream().filter(score -> !remarkOnWarmth(score).isEmpty()).count();
    return SINGLE_RUNS
        + (unsteady > 0 ? " " + unsteady + " of the " + summed.size() + " were not steady." : "");
  }

  /** The results of those trials that the run has. */
  List<Score> of(List<Trial> trials) {
    return trials.stream().flatMap(trial -> of(trial).stream()).toList();
  }

  /**
   * Joins the remarks that say something, after those on a solve that ended at its limit or was not
   * warm.
   */
  static String remarks(Score score, String... remarks) {
    return joined(
        isSolved(score) ? "" : "stopped short of the gap", remarkOnWarmth(score), joined(remarks));
  }

  static String joined(String... remarks) {
    return Stream.of(remarks).filter(remark -> !remark.isEmpty()).collect(Collectors.joining("; "));
  }
}
