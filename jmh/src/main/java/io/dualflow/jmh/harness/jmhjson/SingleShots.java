package io.dualflow.jmh.harness.jmhjson;

import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.text.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Times that were taken outside JMH, as its entry for single shots with one in each fork. */
public final class SingleShots {
  private final Row row;
  private final List<Double> seconds;
  private final Map<String, Object> secondary = new TreeMap<>();

  public SingleShots(Row row, List<Double> seconds) {
    this.row = row;
    this.seconds = seconds;
  }

  /** Adds a secondary result of the whole row. */
  public void add(String name, String unit, double value) {
    secondary.put(name, Json.object("score", value, "scoreUnit", unit));
  }

  /** Adds the mean of the shots' values, of which those that are not finite are left out. */
  public void add(String name, String unit, List<Double> values) {
    List<Double> known = values.stream().filter(Double::isFinite).toList();
    if (!known.isEmpty()) {
      secondary.put(name, metric(known, unit));
    }
  }

  private static Object metric(List<Double> values, String unit) {
    return Json.object(
        "score", values.stream().mapToDouble(value -> value).average().orElseThrow(),
        "scoreUnit", unit,
        "rawData", values.stream().map(List::of).toList());
  }

  public Score toScore() {
    Object entry =
        Json.object(
            "benchmark",
            row.benchmark(),
            "mode",
            "ss",
            "threads",
            1,
            "forks",
            seconds.size(),
            "warmupIterations",
            0,
            "measurementIterations",
            1,
            "measurementBatchSize",
            1,
            "params",
            row.params(),
            "primaryMetric",
            metric(seconds.stream().map(time -> 1e3 * time).toList(), "ms/op"),
            "secondaryMetrics",
            secondary);
    return JmhJson.parse(Path.of("jmh.json"), Json.writeCompact(List.of(entry))).get(0);
  }
}
