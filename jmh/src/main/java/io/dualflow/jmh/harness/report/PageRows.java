package io.dualflow.jmh.harness.report;

import io.dualflow.jmh.harness.compare.RowKey;
import io.dualflow.jmh.harness.compare.RowScores;
import io.dualflow.jmh.harness.compare.Standings;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.jmhjson.Unit;
import io.dualflow.jmh.harness.plan.Conventions;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.stats.Estimate;
import io.dualflow.jmh.harness.stats.Ratio;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.store.Manifest;
import io.dualflow.jmh.harness.text.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The rows of one run as the page's script gets them: those with a time, and those that failed. */
final class PageRows {
  final List<Object> timed = new ArrayList<>();
  final List<Object> failed = new ArrayList<>();
  final List<Entrant> entrants = new ArrayList<>();
  final Standings standings;

  private final int run;
  private final int firstId;
  private final Conventions conventions;
  private final Set<Row> failedRows = new HashSet<>();
  private final Map<List<Object>, Integer> jvmSetups = new HashMap<>();

  PageRows(NamedRun source, int run, int firstId) {
    this.run = run;
    this.firstId = firstId;
    conventions = source.results().conventions();
    standings = new Standings(source.results());
    for (Manifest.Ended ended : source.endings()) {
      if (ended.error() != null) {
        failedRows.add(ended.row());
        addFailure(RowKey.of(ended.row()), ended.error());
      }
    }
    source.results().sides().forEach(this::add);
  }

  private Map<String, @Nullable Object> enter(RowKey key, Standings.@Nullable Entry entry) {
    int id = firstId + timed.size() + failed.size();
    // A member of a thread group is a part of its group's work, and no rival.
    if (!key.isMember()) {
      entrants.add(new Entrant(id, key, entry));
    }
    Map<String, @Nullable Object> row = identify(key, run, conventions);
    row.put("id", id);
    return row;
  }

  private void addFailure(RowKey key, String error) {
    Map<String, @Nullable Object> row = enter(key, null);
    row.put("error", error);
    failed.add(row);
  }

  private void add(RowKey key, RowScores side) {
    if (failedRows.contains(key.row())) {
      return;
    }
    List<Double> forks = side.forkMeans();
    if (forks.isEmpty()) {
      // An idle member of a group may be a counter of something that seldom happens.
      if (!key.isMember()) {
        addFailure(key, "no fork did any work");
      }
      return;
    }
    Standings.Entry entry = new Standings.Entry(key, side);
    Score score = entry.score();
    Unit unit = score.setup().unit();
    Map<String, Double> findings = new TreeMap<>(score.secondary());
    findings.values().removeIf(value -> !Double.isFinite(value));
    Estimate time = Estimate.ofMean(forks);

    Map<String, @Nullable Object> row = enter(key, entry);
    row.put("time", interval(new Ratio(time.logRatio(), time.halfWidth(Rule.ALPHA))));
    row.put("solved", entry.isSolved());
    if (entry.isSolved() && !key.isMember()) {
      Standings.Entry first = standings.firstOf(entry);
      Ratio ratio = standings.ratio(first, entry);
      row.put("ratio", interval(ratio));
      row.put("speed", first.key().equals(key) ? null : interval(ratio.inverse()));
      row.put("tooNoisy", ratio.hasInterval() && !ratio.isTelling());
    }
    row.put(
        "unit", unit.isTimed() ? "" : unit.isRate() ? "1 / (" + unit.name() + ")" : unit.name());
    row.put(
        "jvmSetup",
        jvmSetups.computeIfAbsent(
            List.of(score.jvm(), score.setup().flags()), setup -> jvmSetups.size()));
    row.put("forks", forks.size());
    row.put("findings", findings);
    row.put("notes", standings.notes(entry));
    timed.add(row);
  }

  static Object interval(Ratio ratio) {
    return Json.object("value", ratio.value(), "low", ratio.low(), "high", ratio.high());
  }

  /** What names a row, a change or a step on the page. */
  static Map<String, @Nullable Object> identify(RowKey key, int run, Conventions conventions) {
    String benchmark = key.row().benchmark();
    return Json.object(
        "run", run,
        "suite", conventions.suiteOf(benchmark),
        "own", conventions.owns(benchmark),
        "benchmark", benchmark,
        "mode", key.mode(),
        "params", Entrant.rowOf(key).params());
  }
}
