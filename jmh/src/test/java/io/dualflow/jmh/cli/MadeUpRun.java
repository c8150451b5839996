package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A run whose times a test chooses, as a run folder or as plain JMH JSON. */
final class MadeUpRun {
  private final String benchmark;
  private final List<Object> scores = new ArrayList<>();
  private final List<Object> plan = new ArrayList<>();
  private final List<Map<String, @Nullable Object>> endings = new ArrayList<>();
  private final Map<String, Object> rivalry = new TreeMap<>();

  /** A run of one of our suites, such as {@code MethodBenchmark.solve}. */
  MadeUpRun(String benchmark) {
    this.benchmark = "io.dualflow.jmh.suite." + benchmark;
  }

  /** Three forks that lie within 1% of the value. */
  static double[] around(double value) {
    return new double[] {value, 1.01 * value, value / 1.01};
  }

  /** One entry of JMH's JSON. Parameters are written as {@code "a=1 b=2"}. */
  static Map<String, @Nullable Object> entry(
      String benchmark, String mode, String unit, String params, double... forks) {
    List<List<Double>> raw = DoubleStream.of(forks).mapToObj(List::of).toList();
    return Json.object(
        "benchmark",
        benchmark,
        "mode",
        mode,
        "params",
        parse(params),
        "primaryMetric",
        Map.of("scoreUnit", unit, "rawData", raw));
  }

  private static Map<String, String> parse(String params) {
    Map<String, String> parsed = new TreeMap<>();
    for (String pair : params.split(" ", -1)) {
      parsed.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    return parsed;
  }

  MadeUpRun row(String params, double... seconds) {
    return row(params, Map.of(), seconds);
  }

  MadeUpRun row(String params, Map<String, Double> findings, double... seconds) {
    Map<String, @Nullable Object> entry = entry(benchmark, "avgt", "s/op", params, seconds);
    Map<String, Object> secondary = new TreeMap<>();
    findings.forEach((key, value) -> secondary.put(key, Map.of("score", value)));
    entry.put("secondaryMetrics", secondary);
    scores.add(entry);
    return ended(params, null);
  }

  /** A row with no score, which failed if {@code error} is not null. */
  MadeUpRun ended(String params, @Nullable String error) {
    Object row = Map.of("benchmark", benchmark, "params", parse(params));
    plan.add(row);
    endings.add(Json.object("row", row, "error", error, "findings", Map.of()));
    return this;
  }

  /** Gives the last row's time over that of the row at a place in the plan, in each round. */
  MadeUpRun pairedWith(int first, double... ratios) {
    List<Integer> rounds = IntStream.range(0, ratios.length).boxed().toList();
    Object pairing =
        Map.of(
            "mode",
            "avgt",
            "first",
            plan.get(first),
            "rounds",
            rounds,
            "ratios",
            DoubleStream.of(ratios).boxed().toList());
    endings.get(endings.size() - 1).put("pairings", List.of(pairing));
    return this;
  }

  /** Records the rivals, by their places in the plan. A precision of 0 means unpaired. */
  MadeUpRun planned(List<List<Integer>> groups, double precision, Map<String, String> jvms) {
    rivalry.putAll(Map.of("groups", groups, "precision", precision, "jvms", jvms));
    return this;
  }

  Path write(Path folder, String commit, int vectorBits) throws IOException {
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("jmh.json"), Json.write(scores));
    Object environment =
        Json.object(
            "commit",
            commit,
            "dirty",
            false,
            "jvm",
            "Some VM 17",
            "flags",
            List.of(),
            "os",
            "Linux amd64",
            "cpu",
            "Some CPU",
            "cores",
            2,
            "vectorBits",
            vectorBits);
    Map<String, @Nullable Object> manifest =
        Json.object(
            "formatVersion",
            rivalry.isEmpty() ? 1 : 2,
            "created",
            "2026-01-01T00:00:00Z",
            "environment",
            environment,
            "shard",
            "1/1",
            "jmhOptions",
            List.of(),
            "checksums",
            Map.of(),
            "plan",
            plan,
            "rows",
            endings);
    if (!rivalry.isEmpty()) {
      manifest.put("rivalry", rivalry);
    }
    Files.writeString(folder.resolve("run.json"), Json.write(manifest));
    return folder;
  }
}
