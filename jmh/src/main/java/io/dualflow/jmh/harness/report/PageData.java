package io.dualflow.jmh.harness.report;

import io.dualflow.jmh.harness.compare.Change;
import io.dualflow.jmh.harness.history.History;
import io.dualflow.jmh.harness.history.Step;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Conventions;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.store.Environment;
import io.dualflow.jmh.harness.store.Manifest;
import io.dualflow.jmh.harness.store.Rivalry;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the page's script gets. Its shape is declared in {@code data.js}. */
final class PageData {
  private final List<Object> runs = new ArrayList<>();
  private final List<Object> rows = new ArrayList<>();
  private final List<Object> failures = new ArrayList<>();
  private final List<Object> pairs = new ArrayList<>();
  private final List<Object> steps = new ArrayList<>();
  private final List<Object> contests = new ArrayList<>();
  private final double threshold;
  private final Conventions conventions;
  private final Vocabulary vocabulary;

  PageData(List<NamedRun> sources, Rule rule, Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
    conventions = sources.get(0).results().conventions();
    threshold = rule.threshold();
    // A run that does not state its vector width fits the others, if they have only one.
    boolean severalWidths =
        sources.stream().mapToInt(NamedRun::vectorBits).filter(bits -> bits > 0).distinct().count()
            > 1;
    List<Integer> lines =
        sources.stream().map(source -> severalWidths ? source.vectorBits() : 0).toList();
    for (int run = 0; run < sources.size(); run++) {
      runs.add(describe(sources.get(run), lines.get(run)));
      PageRows own = new PageRows(sources.get(run), run, rows.size() + failures.size());
      rows.addAll(own.timed);
      failures.addAll(own.failed);
      contests.addAll(
          new Contests(sources.get(run), vocabulary).among(own.entrants, own.standings, rule));
    }
    RunPair.allOf(sources, rule).forEach(pair -> pairs.add(describe(pair)));
    IntStream.range(0, sources.size())
        .boxed()
        .collect(Collectors.groupingBy(lines::get))
        .values()
        .forEach(places -> addSteps(sources, places));
  }

  /** Searches the runs at these places for steps. */
  private void addSteps(List<NamedRun> sources, List<Integer> places) {
    History history =
        History.of(
            places.stream().map(place -> sources.get(place).name()).toList(),
            places.stream().map(place -> sources.get(place).results()).toList());
    for (Step step : history.steps()) {
      Map<String, @Nullable Object> entry =
          PageRows.identify(step.key(), places.get(step.run()), conventions);
      entry.put("ratio", interval(step.ratio(), step.low(), step.high()));
      entry.put("note", String.join("; ", step.coincidences()));
      steps.add(entry);
    }
  }

  private static @Nullable Object interval(double value, double low, double high) {
    return Double.isNaN(value) ? null : Json.object("value", value, "low", low, "high", high);
  }

  private Object describe(RunPair pair) {
    List<Object> changes = new ArrayList<>();
    for (Change change : pair.comparison().changes()) {
      Map<String, @Nullable Object> entry =
          PageRows.identify(change.key(), pair.run(), conventions);
      entry.put("verdict", change.verdict().key());
      entry.put("ratio", interval(change.ratio(), change.low(), change.high()));
      entry.put("note", change.note());
      changes.add(entry);
    }
    return Json.object(
        "base", pair.base(),
        "run", pair.run(),
        "sameCode", pair.sameCode(),
        "sameRows", pair.sameRows(),
        "changes", changes,
        "warnings", pair.comparison().warnings());
  }

  private static Object describe(NamedRun source, int line) {
    Map<String, @Nullable Object> entry =
        Json.object(
            "name", source.name(),
            "created", source.created(),
            "vectorBits", source.vectorBits(),
            "line", line,
            "notices", source.results().notices());
    Manifest manifest = source.results().manifest();
    if (manifest == null) {
      String jvm = source.results().scores().stream().map(Score::jvm).findFirst().orElse("");
      entry.putAll(Json.object("commit", "", "jvm", jvm, "machine", "", "flags", ""));
      return entry;
    }
    Environment place = manifest.environment();
    entry.put(
        "commit",
        place.commit().replaceFirst("^(\\p{XDigit}{10}).*", "$1")
            + (place.dirty() ? " with changes" : ""));
    Rivalry rivalry = manifest.rivalry();
    List<String> jvms = new ArrayList<>();
    if (rivalry != null) {
      rivalry.jvms().forEach((name, jvm) -> jvms.add(name + ": " + jvm));
    }
    entry.put("jvm", jvms.isEmpty() ? place.jvm() : String.join("; ", jvms));
    entry.put(
        "machine",
        Formats.format(
            "%s, %s, %s",
            place.cpu(), place.cores() == 1 ? "1 core" : place.cores() + " cores", place.os()));
    entry.put(
        "flags", String.join(" ", place.flags()) + " " + String.join(" ", manifest.jmhOptions()));
    return entry;
  }

  String toJson() {
    return Json.writeCompact(
        Json.object(
            "runs",
            runs,
            "rows",
            rows,
            "failures",
            failures,
            "pairs",
            pairs,
            "steps",
            steps,
            "threshold",
            threshold,
            "contests",
            contests,
            "oneForkNoise",
            Rule.ONE_FORK_NOISE,
            "inputs",
            conventions.inputs(),
            "threadsParam",
            vocabulary.threads(),
            "measuring",
            vocabulary.measuring()));
  }
}
