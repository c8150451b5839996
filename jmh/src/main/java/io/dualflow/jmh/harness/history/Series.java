package io.dualflow.jmh.harness.history;

import io.dualflow.jmh.harness.compare.Results;
import io.dualflow.jmh.harness.compare.RowKey;
import io.dualflow.jmh.harness.compare.RowScores;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.store.Manifest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The samples of one row whose scores compare, oldest first. */
record Series(RowKey key, List<Sample> samples) {
  private record Kind(RowKey key, int batchSize, String measure) {}

  /** Gathers the rows of all runs, and tells of all that it leaves out or keeps apart. */
  static List<Series> gather(List<String> names, List<Results> runs, Consumer<String> notice) {
    Map<Kind, Series> all = new LinkedHashMap<>();
    Set<RowKey> keys = new LinkedHashSet<>();
    for (int run = 0; run < runs.size(); run++) {
      Set<Row> failed = failedRows(runs.get(run));
      Set<Row> leftOut = new LinkedHashSet<>(failed);
      for (Map.Entry<RowKey, RowScores> side : runs.get(run).sides().entrySet()) {
        RowKey key = side.getKey();
        List<Score> scores = side.getValue().scores();
        double logTime = logTime(scores);
        if (failed.contains(key.row()) || !Double.isFinite(logTime)) {
          leftOut.add(key.row());
          continue;
        }
        Score score = scores.get(0);
        Kind kind = new Kind(key, score.setup().batchSize(), score.setup().unit().measure());
        if (!keys.add(key) && !all.containsKey(kind)) {
          notice.accept(
              "%s: %s has another unit or batch size than before, and so a history of its own"
                  .formatted(names.get(run), key.row()));
        }
        all.computeIfAbsent(kind, unused -> new Series(key, new ArrayList<>()))
            .samples()
            .add(new Sample(run, logTime, score, runs.get(run)));
      }
      if (!leftOut.isEmpty()) {
        notice.accept(
            names.get(run) + ": left out, as failed or stopped at a limit: " + some(leftOut));
      }
    }
    return List.copyOf(all.values());
  }

  private static Set<Row> failedRows(Results run) {
    Manifest manifest = run.manifest();
    return manifest == null
        ? Set.of()
        : manifest.rows().stream()
            .filter(ended -> ended.error() != null)
            .map(Manifest.Ended::row)
            .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** NaN if no fork has a time that counts. */
  private static double logTime(List<Score> scores) {
    return scores.stream()
        .filter(score -> score.secondary("solved") != 0)
        .flatMap(score -> score.forkMeans().stream())
        .mapToDouble(Math::log)
        .average()
        .orElse(Double.NaN);
  }

  /** Names the first few rows, and counts the rest. */
  static String some(Set<Row> rows) {
    int shown = 3;
    return rows.stream().limit(shown).map(Row::toString).collect(Collectors.joining(", "))
        + (rows.size() > shown ? " and " + (rows.size() - shown) + " more" : "");
  }

  double[] logTimes() {
    return samples.stream().mapToDouble(Sample::logTime).toArray();
  }
}
