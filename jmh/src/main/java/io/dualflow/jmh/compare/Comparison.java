package io.dualflow.jmh.compare;

import io.dualflow.jmh.run.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The verdicts on all rows, with warnings about what makes the two sides unlike. */
public record Comparison(List<Change> changes, List<String> warnings) {
  public boolean hasAlarm() {
    return changes.stream().anyMatch(change -> change.verdict().isAlarm());
  }

  /** Compares two finished runs. Each fork is one sample. */
  public static Comparison of(Results base, Results next, Rule rule) {
    Map<Key, Side> before = base.sides();
    Map<Key, Side> after = next.sides();
    Map<Row, String> errors = next.errors();
    Set<Key> keys = new LinkedHashSet<>(before.keySet());
    keys.addAll(after.keySet());
    Set<Row> seen = keys.stream().map(Key::row).collect(Collectors.toSet());
    errors.keySet().stream()
        .filter(row -> !seen.contains(row))
        .forEach(row -> keys.add(Key.of(row)));

    Map<Key, Change> changes = new HashMap<>();
    List<Pair> pairs = new ArrayList<>();
    for (Key key : keys) {
      Side old = before.get(key);
      Side now = after.get(key);
      String failure = errors.get(key.row());
      if (failure == null && now != null && now.forkMeans().isEmpty()) {
        failure = "it has no valid score";
      } else if (failure == null
          && old != null
          && now != null
          && isSameProblem(key.row(), base, next)) {
        failure = now.contradiction(old);
      }
      if (failure != null) {
        changes.put(key, Change.of(key, Verdict.FAILED, failure));
      } else if (now == null) {
        changes.put(key, Change.of(key, Verdict.MISSING, ""));
      } else if (old == null || old.forkMeans().isEmpty()) {
        changes.put(key, Change.of(key, Verdict.NEW, ""));
      } else {
        pairs.add(
            new Pair(key, old, now, Estimate.ofIndependent(old.forkMeans(), now.forkMeans())));
      }
    }
    boolean[] significant =
        Rule.significant(pairs.stream().mapToDouble(pair -> pair.estimate().pValue()).toArray());
    for (int i = 0; i < significant.length; i++) {
      changes.put(pairs.get(i).key(), pairs.get(i).judge(rule, significant[i], pairs.size()));
    }
    return new Comparison(keys.stream().map(changes::get).toList(), warnings(base, next));
  }

  private record Pair(Key key, Side base, Side next, Estimate estimate) {
    Change judge(Rule rule, boolean significant, int rows) {
      double halfWidth = estimate.halfWidth(Rule.ALPHA);
      Verdict verdict = rule.decide(estimate.logRatio(), halfWidth, significant);
      int needed = 0;
      if (verdict == Verdict.INCONCLUSIVE) {
        double variance = base.forkVariance() + next.forkVariance();
        int forks = Math.min(base.forkMeans().size(), next.forkMeans().size());
        needed =
            rule.forksToDecide(
                n -> new Estimate(estimate.logRatio(), Math.sqrt(variance / n), 2.0 * n - 2),
                forks,
                Rule.ALPHA / rows,
                Rule.ALPHA);
      }
      return Change.of(key, verdict, base, next, estimate, halfWidth, needed);
    }
  }

  private static boolean isSameProblem(Row row, Results base, Results next) {
    String before = base.checksums().get(row.problemKey());
    String after = next.checksums().get(row.problemKey());
    return before == null || after == null || before.equals(after);
  }

  private static List<String> warnings(Results base, Results next) {
    List<String> warnings = new ArrayList<>();
    Map<String, String> after = next.circumstances();
    base.circumstances()
        .forEach(
            (what, before) -> {
              if (!after.getOrDefault(what, before).equals(before)) {
                warnings.add(what + " differs: " + before + " against " + after.get(what));
              }
            });
    return warnings;
  }
}
