package io.dualflow.jmh.harness.report;

import io.dualflow.jmh.harness.compare.Change;
import io.dualflow.jmh.harness.compare.Comparison;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.stats.Verdict;
import io.dualflow.jmh.harness.store.Environment;
import io.dualflow.jmh.harness.store.Manifest;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * A run and its base, each by its place on the page, with the verdicts on their rows.
 *
 * @param sameCode whether both measured the same sources, on whatever JVM
 * @param sameRows whether both ran the same rows
 */
record RunPair(int base, int run, boolean sameCode, boolean sameRows, Comparison comparison) {

  /**
   * Pairs each run with the earlier one whose rows are most like its own, and of equals with the
   * latest. Runs that share no row, or differ in vector width, are no pair.
   */
  static List<RunPair> allOf(List<NamedRun> runs, Rule rule) {
    List<Set<Row>> rows = runs.stream().map(NamedRun::rows).toList();
    List<RunPair> pairs = new ArrayList<>();
    for (int run = 0; run < runs.size(); run++) {
      int base = -1;
      double best = 0;
      for (int earlier = run - 1; earlier >= 0 && best < 1; earlier--) {
        double likeness = likeness(rows.get(earlier), rows.get(run));
        if (likeness > best && !differInWidth(runs.get(earlier), runs.get(run))) {
          base = earlier;
          best = likeness;
        }
      }
      if (base >= 0) {
        NamedRun before = runs.get(base);
        NamedRun after = runs.get(run);
        pairs.add(
            new RunPair(
                base, run, isSameCode(before, after), best == 1, compare(before, after, rule)));
      }
    }
    return pairs;
  }

  /** The rows that both have, as a share of those that either has. */
  private static double likeness(Set<Row> one, Set<Row> other) {
    double shared = (double) one.stream().filter(other::contains).count();
    return shared / Math.max(1, one.size() + other.size() - shared);
  }

  private static boolean differInWidth(NamedRun one, NamedRun other) {
    return one.vectorBits() != 0
        && other.vectorBits() != 0
        && one.vectorBits() != other.vectorBits();
  }

  private static boolean isSameCode(NamedRun one, NamedRun other) {
    Manifest first = one.results().manifest();
    Manifest second = other.results().manifest();
    if (first == null || second == null) {
      return false;
    }
    Environment before = first.environment();
    Environment after = second.environment();
    return before.namesItsCode()
        && before.commit().equals(after.commit())
        && Objects.equals(before.fingerprint(), after.fingerprint())
        && after.namesItsCode();
  }

  private static Comparison compare(NamedRun base, NamedRun next, Rule rule) {
    Comparison comparison = Comparison.of(base.results(), next.results(), rule);
    Set<Row> before = base.unsolved();
    Set<Row> after = next.unsolved();
    return new Comparison(
        comparison.changes().stream().map(change -> withLimits(change, before, after)).toList(),
        comparison.warnings());
  }

  /** The time at which a solve was cut off says nothing of its speed. */
  private static Change withLimits(Change change, Set<Row> stoppedBefore, Set<Row> stoppedAfter) {
    boolean before = stoppedBefore.contains(change.key().row());
    boolean after = stoppedAfter.contains(change.key().row());
    if (Double.isNaN(change.ratio()) || !(before || after)) {
      return change;
    }
    return before
        ? Change.of(
            change.key(),
            Verdict.INCONCLUSIVE,
            (after ? "both runs" : "the base") + " stopped at a limit")
        : Change.of(change.key(), Verdict.FAILED, "it stopped at a limit, and the base did not");
  }
}
