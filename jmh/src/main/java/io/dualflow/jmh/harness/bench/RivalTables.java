package io.dualflow.jmh.harness.bench;

import io.dualflow.jmh.harness.compare.Results;
import io.dualflow.jmh.harness.compare.RowKey;
import io.dualflow.jmh.harness.compare.Standings;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Conventions;
import io.dualflow.jmh.harness.plan.Rivals;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.stats.Estimate;
import io.dualflow.jmh.harness.stats.Ratio;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.stats.Verdict;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.store.Manifest;
import io.dualflow.jmh.harness.store.Rivalry;
import io.dualflow.jmh.harness.store.RunFolder;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Json;
import io.dualflow.jmh.harness.text.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A run's times and ratios, as the tables and the JSON that {@code bench} prints. */
public final class RivalTables {
  /** The verdict of the row to which its rivals' ratios refer. */
  private static final String BASELINE = "baseline";

  private final RunFolder run;
  private final Conventions conventions;
  private final Standings standings;
  private final Rule rule;

  public RivalTables(RunFolder run, Conventions conventions) {
    this.run = run;
    this.conventions = conventions;
    standings = new Standings(Results.of(run, conventions));
    rule = standings.rule(Rule.forPrecision(Effort.USUAL_PRECISION));
  }

  public String text() {
    StringBuilder text = new StringBuilder();
    for (List<List<Standings.Entry>> groups : Rivals.split(standings.rivals(), this::heading)) {
      text.append(heading(groups.get(0))).append('\n').append(table(groups).toText()).append('\n');
    }
    Rivalry rivalry = run.manifest().rivalry();
    boolean inLockstep = rivalry != null && rivalry.inLockstep();
    if (standings.rivals().stream().anyMatch(group -> group.size() > 1)) {
      text.append(
              "A ratio is a row's time over that of the baseline above it, and speed is its"
                  + " inverse.")
          .append(inLockstep ? " Rivals took turns.\n" : " The rows ran one after the other.\n")
          .append(
              "Intervals are 95% ones; +- is that of the time alone, with the machine's noise.\n");
    } else if (standings.rivals().size() > 1) {
      text.append(
          "No two of these rows are rivals, which share their input, mode and batch size; see"
              + " --versus.\n");
    }
    if (rivalry != null) {
      rivalry
          .jvms()
          .forEach((name, jvm) -> text.append(Rivals.JVM + " " + name + ": " + jvm + "\n"));
    }
    run.failures()
        .forEach(ended -> text.append("FAILED " + ended.row() + ": " + ended.error() + "\n"));
    if (inLockstep
        && run.failures().stream().anyMatch(ended -> !conventions.owns(ended.row().benchmark()))) {
      text.append(
          "Rivals' forks live at once. If one needs a port or a lock to itself, give"
              + " --unpaired.\n");
    }
    return text.toString();
  }

  private String heading(List<Standings.Entry> group) {
    Standings.Entry first = group.get(0);
    String name = first.row().shortName();
    return (conventions.owns(first.row().benchmark()) ? name : name.replaceFirst("\\.[^.]*$", ""))
        + " ("
        + first.key().mode()
        + ")";
  }

  private Table table(List<List<Standings.Entry>> groups) {
    List<Standings.Entry> entries = groups.stream().flatMap(List::stream).toList();
    List<String> params =
        conventions.inputsFirst(
            entries.stream().flatMap(entry -> entry.row().params().keySet().stream()).toList());
    List<String> header = new ArrayList<>(List.of("benchmark"));
    header.addAll(params);
    header.addAll(List.of("JMH threads", "time", "+-", "speed", "ratio", "interval", "verdict"));
    header.addAll(List.of("forks", "bytes/op", "iterations"));
    conventions.phases().forEach(phase -> header.add("% " + phase));
    header.add("note");
    Table table = new Table(header);
    for (List<Standings.Entry> group : groups) {
      group.forEach(entry -> table.add(cells(entry, params, group.size() > 1)));
    }
    return table;
  }

  private List<String> cells(Standings.Entry entry, List<String> params, boolean hasRivals) {
    Row row = entry.row();
    Score score = entry.score();
    Ratio ratio = ratio(entry);
    boolean isFirst = isFirst(entry);
    List<String> cells = new ArrayList<>();
    cells.add(conventions.owns(row.benchmark()) ? "" : row.benchmark().replaceFirst(".*\\.", ""));
    params.forEach(name -> cells.add(row.params().getOrDefault(name, "")));
    cells.add(score.threads() == 1 ? "" : Integer.toString(score.threads()));
    cells.add(Formats.duration(score.seconds()));
    double margin = Math.expm1(Estimate.ofMean(score.forkMeans()).halfWidth(Rule.ALPHA));
    cells.add(margin > 1 ? "> 100%" : Formats.percent(margin));
    cells.add(isFirst ? "" : Formats.figure(1 / ratio.value()) + "x");
    cells.add(isFirst ? "" : Ratio.text(ratio.value()));
    cells.add(isFirst ? "" : ratio.intervalText());
    cells.add(!hasRivals ? "" : isFirst || ratio.hasInterval() ? verdict(entry) : "single run");
    cells.add(Integer.toString(score.forkMeans().size()));
    cells.add(Formats.whole(score.secondary(FindingKeys.BYTES)));
    cells.add(Formats.whole(score.secondary(FindingKeys.ITERATIONS)));
    conventions
        .phases()
        .forEach(
            phase -> cells.add(Formats.whole(100 * score.secondary(FindingKeys.SHARE + phase))));
    cells.add(String.join("; ", standings.notes(entry)));
    return cells;
  }

  private boolean isFirst(Standings.Entry entry) {
    return standings.firstOf(entry).key().equals(entry.key());
  }

  private Ratio ratio(Standings.Entry entry) {
    return standings.ratio(standings.firstOf(entry), entry);
  }

  private String verdict(Standings.Entry entry) {
    return isFirst(entry) ? BASELINE : rule.decide(ratio(entry)).key();
  }

  /** The rows in the order of the plan. */
  public String json() {
    Map<Row, List<Standings.Entry>> entries =
        standings.rivals().stream()
            .flatMap(List::stream)
            .collect(Collectors.groupingBy(Standings.Entry::row));
    List<Object> results = new ArrayList<>();
    for (Manifest.Ended ended : run.manifest().rows()) {
      entries.getOrDefault(ended.row(), List.of()).forEach(entry -> results.add(json(entry)));
      if (!entries.containsKey(ended.row())) {
        Ratio none = new Ratio(Double.NaN, Double.NaN);
        String cause = Objects.requireNonNullElse(ended.error(), "no fork did any work");
        results.add(
            json(RowKey.of(ended.row()), Double.NaN, none, Verdict.FAILED.key(), Map.of(), cause));
      }
    }
    return Json.write(Json.object("results", results));
  }

  private Object json(Standings.Entry entry) {
    Map<String, Double> counts = new TreeMap<>();
    entry
        .score()
        .secondary()
        .forEach(
            (name, value) -> {
              if (name.startsWith(FindingKeys.COUNT) || conventions.counts().contains(name)) {
                counts.put(name.replace(FindingKeys.COUNT, ""), value);
              }
            });
    String note = String.join("; ", standings.notes(entry));
    return json(entry.key(), entry.score().seconds(), ratio(entry), verdict(entry), counts, note);
  }

  private static Object json(
      RowKey key,
      double seconds,
      Ratio ratio,
      String verdict,
      Map<String, Double> counts,
      String note) {
    Map<String, @Nullable Object> row =
        Json.object(
            "benchmark", key.row().benchmark(),
            "params", key.row().params(),
            "mode", key.mode(),
            "threads", key.threads(),
            "seconds", seconds);
    row.putAll(ratio.json());
    row.putAll(Json.object("verdict", verdict, "counts", counts, "note", note));
    return row;
  }
}
