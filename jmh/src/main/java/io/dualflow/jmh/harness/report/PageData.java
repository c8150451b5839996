package io.dualflow.jmh.harness.report;

import io.dualflow.jmh.harness.compare.Change;
import io.dualflow.jmh.harness.compare.Comparison;
import io.dualflow.jmh.harness.compare.RowKey;
import io.dualflow.jmh.harness.compare.RowScores;
import io.dualflow.jmh.harness.history.History;
import io.dualflow.jmh.harness.history.Step;
import io.dualflow.jmh.harness.run.Environment;
import io.dualflow.jmh.harness.run.Manifest;
import io.dualflow.jmh.harness.run.Planner;
import io.dualflow.jmh.harness.run.Score;
import io.dualflow.jmh.harness.run.Unit;
import io.dualflow.jmh.harness.stats.Estimate;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the page's script gets. Its shape is declared in {@code data.js}. */
final class PageData {
  private final List<Object> runs = new ArrayList<>();
  private final List<Object> rows = new ArrayList<>();
  private final List<Object> changes = new ArrayList<>();
  private final List<Object> steps = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** Each source is compared with the latest earlier one that has a row in common with it. */
  PageData(List<NamedRun> sources, Rule rule) {
    Map<RowKey, Integer> latestWith = new HashMap<>();
    for (int run = 0; run < sources.size(); run++) {
      NamedRun source = sources.get(run);
      runs.add(describe(source));
      warnings.addAll(source.results().notices());
      int base = -1;
      Map<List<Object>, Score> firstOfInput = new HashMap<>();
      Map<RowKey, RowScores> sides = source.results().sides();
      for (Map.Entry<RowKey, RowScores> side : sides.entrySet()) {
        for (Score score : side.getValue().scores()) {
          base = Math.max(base, latestWith.getOrDefault(RowKey.of(score), -1));
          if (!score.forkMeans().isEmpty()) {
            Score first = firstOfInput.computeIfAbsent(inputOf(score), input -> score);
            rows.add(describe(side.getKey(), score, first, run));
          }
        }
      }
      for (Score score : source.results().scores()) {
        latestWith.put(RowKey.of(score), run);
      }
      if (base >= 0) {
        compare(sources, base, run, rule);
      }
    }
    History.of(
            sources.stream().map(NamedRun::name).toList(),
            sources.stream().map(NamedRun::results).toList())
        .steps()
        .forEach(step -> steps.add(describe(step)));
  }

  private void compare(List<NamedRun> sources, int base, int run, Rule rule) {
    Comparison comparison =
        Comparison.of(sources.get(base).results(), sources.get(run).results(), rule);
    String pair = sources.get(base).name() + " and " + sources.get(run).name();
    comparison.warnings().stream()
        .filter(warning -> !warnings.contains(warning))
        .toList()
        .forEach(warning -> warnings.add(pair + ": " + warning));
    for (Change change : comparison.changes()) {
      Map<String, @Nullable Object> entry = identify(change.key(), run);
      entry.putAll(
          Json.object(
              "base",
              base,
              "verdict",
              change.verdict().key(),
              "ratio",
              Double.isNaN(change.ratio())
                  ? null
                  : Json.object(
                      "value", change.ratio(), "low", change.low(), "high", change.high()),
              "note",
              change.note()));
      changes.add(entry);
    }
  }

  private static Object describe(NamedRun source) {
    Manifest manifest = source.results().manifest();
    if (manifest == null) {
      String jvm = source.results().scores().stream().map(Score::jvm).findFirst().orElse("");
      return Json.object(
          "name",
          source.name(),
          "created",
          "",
          "commit",
          "",
          "jvm",
          jvm,
          "machine",
          "",
          "flags",
          "",
          "failures",
          List.of());
    }
    Environment place = manifest.environment();
    return Json.object(
        "name", source.name(),
        "created", source.created(),
        "commit",
            place.commit().replaceFirst("^(\\p{XDigit}{10}).*", "$1")
                + (place.dirty() ? " with changes" : ""),
        "jvm", place.jvm(),
        "machine",
            Formats.format(
                "%s, %d cores, %d-bit vectors, %s",
                place.cpu(), place.cores(), place.vectorBits(), place.os()),
        "flags", String.join(" ", place.flags()) + " " + String.join(" ", manifest.jmhOptions()),
        "failures",
            manifest.rows().stream()
                .filter(ended -> ended.error() != null)
                .map(ended -> ended.row() + ": " + ended.error())
                .toList());
  }

  private static Object describe(Step step) {
    Map<String, @Nullable Object> entry = identify(step.key(), step.run());
    entry.put("ratio", Json.object("value", step.ratio(), "low", step.low(), "high", step.high()));
    entry.put("note", String.join("; ", step.coincidences()));
    return entry;
  }

  private static List<Object> inputOf(Score score) {
    Map<String, String> inputs = new HashMap<>(score.row().params());
    inputs.keySet().retainAll(Planner.INPUTS);
    return List.of(
        score.row().benchmark(),
        score.mode(),
        inputs,
        score.setup().batchSize(),
        score.setup().unit().measure());
  }

  private static Object interval(Estimate estimate) {
    double margin = Math.exp(estimate.halfWidth(Rule.ALPHA));
    double value = estimate.ratio();
    return Json.object("value", value, "low", value / margin, "high", value * margin);
  }

  private static Object describe(RowKey key, Score score, Score first, int run) {
    Unit unit = score.setup().unit();
    Map<String, Double> findings = new TreeMap<>(score.secondary());
    findings.values().removeIf(value -> !Double.isFinite(value));
    Map<String, @Nullable Object> entry = identify(key, run);
    entry.putAll(
        Json.object(
            "time",
            interval(Estimate.ofMean(score.forkMeans())),
            "speed",
            first.equals(score)
                ? null
                : interval(Estimate.ofIndependent(score.forkMeans(), first.forkMeans())),
            "unit",
            unit.isTimed() ? "" : unit.isRate() ? "1 / (" + unit.name() + ")" : unit.name(),
            "forks",
            score.forkMeans().size(),
            "findings",
            findings));
    return entry;
  }

  private static Map<String, @Nullable Object> identify(RowKey key, int run) {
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

  String toJson() {
    return Json.writeCompact(
        Json.object(
            "runs", runs,
            "rows", rows,
            "changes", changes,
            "steps", steps,
            "warnings", warnings,
            "inputs", Planner.INPUTS));
  }
}
