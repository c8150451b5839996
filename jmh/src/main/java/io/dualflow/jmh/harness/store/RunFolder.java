package io.dualflow.jmh.harness.store;

import io.dualflow.jmh.harness.io.Disk;
import io.dualflow.jmh.harness.jmhjson.JmhJson;
import io.dualflow.jmh.harness.jmhjson.JsonFile;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.plan.Shard;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A run on disk: {@code jmh.json} as JMH writes it, and {@code run.json} with all else. */
public record RunFolder(Manifest manifest, List<Score> scores) {
  public static final String MANIFEST = "run.json";
  public static final String SCORES = "jmh.json";

  public static boolean exists(Path folder) {
    return Files.exists(folder.resolve(MANIFEST));
  }

  public static RunFolder open(Path folder) {
    Manifest manifest = JsonFile.read(folder.resolve(MANIFEST), Manifest.class);
    return new RunFolder(manifest, JmhJson.read(folder.resolve(SCORES)));
  }

  /** Writes the scores first: a kill in between leaves a row that is merely run again. */
  public void save(Path folder) {
    Disk.createFolder(folder);
    Disk.write(folder.resolve(SCORES), JmhJson.join(scores));
    JsonFile.write(folder.resolve(MANIFEST), manifest);
  }

  /** The rows of this shard that have not ended. */
  public List<Row> pending() {
    Set<Row> ended = manifest.rows().stream().map(Manifest.Ended::row).collect(Collectors.toSet());
    return Shard.parse(manifest.shard()).select(manifest.groups()).stream()
        .flatMap(List::stream)
        .filter(row -> !ended.contains(row))
        .toList();
  }

  public List<Manifest.Ended> failures() {
    return manifest.rows().stream().filter(ended -> ended.error() != null).toList();
  }

  /** This run without its failed and half-saved rows, which a resumed run tries again. */
  RunFolder succeeded() {
    List<Manifest.Ended> kept =
        manifest.rows().stream().filter(ended -> ended.error() == null).toList();
    Set<Row> rows = kept.stream().map(Manifest.Ended::row).collect(Collectors.toSet());
    return new RunFolder(
        manifest.with(manifest.shard(), kept),
        scores.stream().filter(score -> rows.contains(score.row())).toList());
  }

  /** This run with more rows, all in the order of the plan. */
  RunFolder plus(String shard, List<Manifest.Ended> rows, List<Score> moreScores) {
    Map<Row, Integer> place = new HashMap<>();
    manifest.plan().forEach(row -> place.put(row, place.size()));
    Comparator<Row> planned = Comparator.comparingInt(row -> place.getOrDefault(row, -1));
    return new RunFolder(
        manifest.with(
            shard,
            Stream.concat(manifest.rows().stream(), rows.stream())
                .sorted(Comparator.comparing(Manifest.Ended::row, planned))
                .toList()),
        Stream.concat(scores.stream(), moreScores.stream())
            .sorted(Comparator.comparing(Score::row, planned))
            .toList());
  }
}
