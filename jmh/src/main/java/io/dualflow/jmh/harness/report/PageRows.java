package io.dualflow.jmh.harness.report;

import io.dualflow.jmh.harness.compare.RowKey;
import io.dualflow.jmh.harness.compare.RowScores;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.jmhjson.Unit;
import io.dualflow.jmh.harness.plan.Planner;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.stats.Estimate;
import io.dualflow.jmh.harness.stats.Ratio;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.store.Manifest;
import io.dualflow.jmh.harness.text.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The rows of one run as the page's script gets them: those with a time, and those that failed. */
final class PageRows {
  final List<Object> timed = new ArrayList<>();
  final List<Object> failed = new ArrayList<>();

  private final int run;
  private final Set<Row> unsolved;
  private final Map<Row, Manifest.Ended> endings = new HashMap<>();
  private final Map<List<Object>, List<Double>> firstOfInput = new HashMap<>();
  private final Map<List<Object>, Integer> jvmSetups = new HashMap<>();

  PageRows(NamedRun source, int run) {
    this.run = run;
    unsolved = source.unsolved();
    for (Manifest.Ended ended : source.endings()) {
      endings.put(ended.row(), ended);
      if (ended.error() != null) {
        addFailure(RowKey.of(ended.row()), ended.error());
      }
    }
    source.results().sides().forEach(this::add);
  }

  private void addFailure(RowKey key, String error) {
    Map<String, @Nullable Object> entry = identify(key, run);
    entry.put("error", error);
    failed.add(entry);
  }

  private void add(RowKey key, RowScores side) {
    Manifest.Ended ended = endings.get(key.row());
    if (ended != null && ended.error() != null) {
      return;
    }
    List<Double> forks =
        side.scores().stream().flatMap(score -> score.forkMeans().stream()).toList();
    if (forks.isEmpty()) {
      // An idle member of a group may be a counter of something that seldom happens.
      if (!key.row().benchmark().contains(":")) {
        addFailure(key, "no fork did any work");
      }
      return;
    }
    Score score = side.scores().get(0);
    Unit unit = score.setup().unit();
    Map<String, Double> findings = new TreeMap<>(score.secondary());
    findings.values().removeIf(value -> !Double.isFinite(value));
    Set<String> notes = new LinkedHashSet<>(FindingKeys.notes(findings));
    notes.addAll(ended == null ? List.of() : ended.notes());

    Map<String, @Nullable Object> entry = identify(key, run);
    entry.put("time", interval(Estimate.ofMean(forks)));
    entry.put("solved", !unsolved.contains(key.row()));
    entry.put("speed", unsolved.contains(key.row()) ? null : speed(score, forks));
    entry.put(
        "unit", unit.isTimed() ? "" : unit.isRate() ? "1 / (" + unit.name() + ")" : unit.name());
    entry.put("operation", score.setup().batchSize() + " " + unit.measure());
    entry.put(
        "jvmSetup",
        jvmSetups.computeIfAbsent(
            List.of(score.jvm(), score.setup().flags()), setup -> jvmSetups.size()));
    entry.put("forks", forks.size());
    entry.put("findings", findings);
    entry.put("notes", notes);
    timed.add(entry);
  }

  /** Against the first solved row with the same input and threads; null for that row. */
  private @Nullable Object speed(Score score, List<Double> forks) {
    Map<String, String> inputs = new HashMap<>(score.row().params());
    inputs.keySet().removeIf(name -> !Planner.INPUTS.contains(name) && !name.equals("threads"));
    List<Double> first =
        firstOfInput.putIfAbsent(
            List.of(
                score.row().benchmark(),
                score.mode(),
                score.threads(),
                inputs,
                score.setup().batchSize(),
                score.setup().unit().measure()),
            forks);
    return first == null ? null : interval(Ratio.unpaired(forks, first));
  }

  private static Object interval(Estimate estimate) {
    return interval(new Ratio(estimate.logRatio(), estimate.halfWidth(Rule.ALPHA)));
  }

  private static Object interval(Ratio ratio) {
    return Json.object("value", ratio.value(), "low", ratio.low(), "high", ratio.high());
  }

  /** What names a row, a change or a step on the page. */
  static Map<String, @Nullable Object> identify(RowKey key, int run) {
    Map<String, String> params = new TreeMap<>(key.row().params());
    if (key.threads() != 1) {
      params.put("JMH threads", Integer.toString(key.threads()));
    }
    if (!key.variant().isEmpty()) {
      params.put("JMH variant", key.variant());
    }
    return Json.object(
        "run", run,
        "suite", Planner.suiteOf(key.row().benchmark()),
        "benchmark", key.row().benchmark(),
        "mode", key.mode(),
        "params", params);
  }
}
