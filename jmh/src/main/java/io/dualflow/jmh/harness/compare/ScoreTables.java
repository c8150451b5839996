package io.dualflow.jmh.harness.compare;

import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Planner;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.stats.Estimate;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.store.RunFolder;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The tables that {@code bench} prints: one for each benchmark, with ratios among its variants. */
public final class ScoreTables {
  private static final String BYTES = "gc.alloc.rate.norm";

  private ScoreTables() {}

  /** {@code phases} are the keys of the shares to show, in the order of their columns. */
  public static String render(RunFolder run, List<String> phases) {
    Map<String, List<Score>> byBenchmark = new LinkedHashMap<>();
    for (Score score : run.scores()) {
      byBenchmark
          .computeIfAbsent(
              score.row().shortName() + " (" + score.mode() + ")", name -> new ArrayList<>())
          .add(score);
    }
    Map<Row, List<String>> marks = new HashMap<>();
    run.manifest().rows().forEach(ended -> marks.put(ended.row(), ended.notes()));
    StringBuilder text = new StringBuilder();
    byBenchmark.forEach(
        (name, scores) ->
            text.append(name)
                .append('\n')
                .append(table(scores, phases, marks).toText())
                .append('\n'));
    if (!byBenchmark.isEmpty()) {
      text.append(
          "Speed is the ratio to the first row with the same input; +- is a 95% interval over"
              + " forks.\n");
    }
    run.failures()
        .forEach(
            ended ->
                text.append("FAILED ")
                    .append(ended.row())
                    .append(": ")
                    .append(ended.error())
                    .append('\n'));
    return text.toString();
  }

  private static Table table(
      List<Score> scores, List<String> phases, Map<Row, List<String>> marks) {
    List<String> params = new ArrayList<>(scores.get(0).row().params().keySet());
    params.sort(Planner.INPUTS_FIRST);
    List<String> header = new ArrayList<>(params);
    header.addAll(List.of("time", "+-", "speed", "speed +-", "bytes/op", "iterations"));
    phases.forEach(phase -> header.add("% " + phase));
    header.add("note");
    Table table = new Table(header);
    Map<List<String>, Score> firstOfInput = new HashMap<>();
    for (Score score : scores) {
      Map<String, String> values = score.row().params();
      Score first =
          firstOfInput.computeIfAbsent(
              Planner.INPUTS.stream().map(name -> values.getOrDefault(name, "")).toList(),
              input -> score);
      Estimate speed = Estimate.ofMean(score.forkMeans());
      List<String> cells =
          new ArrayList<>(params.stream().map(name -> values.getOrDefault(name, "")).toList());
      cells.add(Formats.duration(score.seconds()));
      cells.add(margin(Estimate.ofMean(score.forkMeans())));
      cells.add(first.equals(score) ? "" : Formats.figure(speed.ratio()) + "x");
      cells.add(first.equals(score) ? "" : margin(speed));
      cells.add(whole(score.secondary(BYTES)));
      cells.add(whole(score.secondary(FindingKeys.ITERATIONS)));
      phases.forEach(phase -> cells.add(whole(100 * score.secondary(FindingKeys.SHARE + phase))));
      Set<String> notes = new LinkedHashSet<>(FindingKeys.notes(score.secondary()));
      notes.addAll(marks.getOrDefault(score.row(), List.of()));
      cells.add(String.join("; ", notes));
      table.add(cells);
    }
    return table;
  }

  private static String margin(Estimate estimate) {
    return Formats.percent(Math.expm1(estimate.halfWidth(Rule.ALPHA)));
  }

  private static String whole(double value) {
    return Double.isNaN(value) ? "" : Long.toString(Math.round(value));
  }
}
