package io.dualflow.jmh.harness.compare;

import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.stats.Difference;
import io.dualflow.jmh.harness.stats.Estimate;
import io.dualflow.jmh.harness.stats.Ratio;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.stats.Verdict;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.text.Formats;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The verdicts on all rows, with warnings about what makes the two sides unlike. */
public record Comparison(List<Change> changes, List<String> warnings) {
  public boolean hasAlarm() {
    return changes.stream().anyMatch(change -> change.verdict().isAlarm());
  }

  /** Says, with file and line, which row has units that do not convert; null if none has. */
  public static @Nullable String unitConflict(Results base, Results next) {
    return Match.all(base, next).stream()
        .map(Match::unitConflict)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Compares two finished runs. Each fork is one sample. */
  public static Comparison of(Results base, Results next, Rule rule) {
    List<Row> untold = new ArrayList<>();
    List<Match> matches = Match.all(base, next, untold::add);
    Map<Row, String> errors = next.errors();
    Map<Row, String> baseErrors = base.errors();
    Set<Row> seen = matches.stream().map(match -> match.key().row()).collect(Collectors.toSet());
    errors.keySet().stream()
        .filter(row -> !seen.contains(row))
        .forEach(row -> matches.add(new Match(RowKey.of(row), null, null)));

    Map<Integer, Change> changes = new TreeMap<>();
    List<Pair> pairs = new ArrayList<>();
    for (int place = 0; place < matches.size(); place++) {
      Match match = matches.get(place);
      Row row = match.key().row();
      RowScores old = match.base();
      RowScores now = match.next();
      String failure =
          errors.containsKey(row)
              ? errors.get(row)
              : failure(match, isSameProblem(row, base, next));
      if (failure != null) {
        changes.put(place, Change.of(match.key(), Verdict.FAILED, failure));
      } else if (old == null || now == null) {
        changes.put(place, Change.of(match.key(), now == null ? Verdict.MISSING : Verdict.NEW, ""));
      } else {
        String obstacle =
            baseErrors.containsKey(row)
                ? "the base fails: " + baseErrors.get(row)
                : obstacle(match, old, now);
        if (obstacle == null) {
          pairs.add(
              new Pair(place, match, old, now, Difference.of(old.forkMeans(), now.forkMeans())));
        } else {
          changes.put(place, Change.of(match.key(), Verdict.INCONCLUSIVE, obstacle));
        }
      }
    }
    boolean[] significant = Rule.significant(pairs.stream().map(Pair::difference).toList());
    for (int i = 0; i < significant.length; i++) {
      changes.put(pairs.get(i).place(), pairs.get(i).judge(rule, significant[i], pairs.size()));
    }
    List<String> warnings = warnings(base, next, matches);
    untold.forEach(
        row -> warnings.add(row + " is not compared: it may be a counter or a member of a @Group"));
    long untested = pairs.stream().filter(pair -> !pair.difference().hasSpread()).count();
    if (untested > 0 && Double.isInfinite(rule.failAbove())) {
      warnings.add(
          Formats.format(
              "%d of %d rows have only one fork on a side, so no slowdown can fail them; run JMH"
                  + " with -f 3 or more, or give compare --fail-above RATIO",
              untested, matches.size()));
    }
    return new Comparison(List.copyOf(changes.values()), warnings);
  }

  private static @Nullable String failure(Match match, boolean sameProblem) {
    RowScores old = match.base();
    RowScores now = match.next();
    // A member that is idle on both sides may be a counter of something that seldom happens.
    if (now == null || (match.key().isMember() && (old == null || old.idleForks() > 0))) {
      return null;
    }
    if (now.forkMeans().isEmpty()) {
      return "it has no valid score: no fork did any work";
    }
    if (now.idleForks() > 0) {
      return now.idleText();
    }
    return old != null && sameProblem ? now.contradiction(old) : null;
  }

  /** Why the two scores give no ratio; null if they give one. */
  private static @Nullable String obstacle(Match match, RowScores old, RowScores now) {
    if (old.forkMeans().isEmpty()) {
      return "the base has no valid score";
    }
    if (old.scores().stream().anyMatch(score -> score.secondary(FindingKeys.TIMED_OUT) == 1)) {
      return "the base was ended at its time limit";
    }
    if (now.forkMeans().isEmpty()) {
      return now.idleText();
    }
    if (old.setup().batchSize() != now.setup().batchSize()) {
      return Formats.format(
          "the batch sizes differ (%d against %d), so the scores do not compare",
          old.setup().batchSize(), now.setup().batchSize());
    }
    return match.unitConflict();
  }

  private record Pair(
      int place, Match match, RowScores base, RowScores next, Difference difference) {
    Change judge(Rule rule, boolean significant, int rows) {
      double logRatio = difference.logRatio();
      double halfWidth = difference.halfWidth(Rule.ALPHA);
      Verdict tested = rule.decide(logRatio, halfWidth, significant);
      Verdict verdict = rule.isPastLimit(logRatio) ? Verdict.SLOWER : tested;
      int needed = verdict == Verdict.INCONCLUSIVE ? forksNeeded(rule, rows) : 0;
      Change change =
          Change.of(match.key(), verdict, base, next, new Ratio(logRatio, halfWidth), needed);
      if (verdict != tested) {
        change = change.noting("past --fail-above " + Formats.figure(rule.failAbove()));
      }
      if (base.idleForks() > 0) {
        change = change.noting("in the base, " + base.idleText());
      }
      if (!next.setup().unit().isTimed()) {
        change = change.noting("compared in " + next.setup().unit().name());
      }
      boolean moved = verdict == Verdict.SLOWER || verdict == Verdict.FASTER;
      return moved ? change.noting(match.flagsDifference()) : change;
    }

    /** The forecast takes one side's degrees of freedom, which the test never falls below. */
    private int forksNeeded(Rule rule, int rows) {
      double variance = base.forkVariance() + next.forkVariance();
      return rule.forksToDecide(
          n -> new Estimate(difference.logRatio(), Math.sqrt(variance / n), n - 1.0),
          Math.min(difference.baseForks(), difference.newForks()),
          Rule.ALPHA / rows,
          Rule.ALPHA);
    }
  }

  private static boolean isSameProblem(Row row, Results base, Results next) {
    String before = base.checksumOf(row);
    String after = next.checksumOf(row);
    return before.isEmpty() || after.isEmpty() || before.equals(after);
  }

  private static List<String> warnings(Results base, Results next, List<Match> matches) {
    List<String> warnings = new ArrayList<>(base.notices());
    warnings.addAll(Match.without(next.notices(), base.notices()));
    warnings.addAll(Match.differences(base.circumstances(), next.circumstances()));
    Set<Row> failed = next.errors().keySet();
    if (matches.stream()
        .noneMatch(
            match ->
                match.base() != null
                    && (match.next() != null || failed.contains(match.key().row())))) {
      warnings.add(
          "no row is on both sides, so nothing was compared; rows match by benchmark, parameters,"
              + " mode and threads");
    }
    Map<String, List<Row>> rowsWith = new LinkedHashMap<>();
    for (Match match : matches) {
      List<String> remarks = new ArrayList<>(match.differences());
      remarks.addAll(match.doubts());
      for (String difference : remarks) {
        rowsWith.computeIfAbsent(difference, text -> new ArrayList<>()).add(match.key().row());
      }
    }
    rowsWith.forEach(
        (difference, rows) ->
            warnings.add(
                difference
                    + " ("
                    + (rows.size() == 1 ? rows.get(0) : rows.size() + " rows")
                    + ")"));
    return warnings;
  }
}
