package io.dualflow.jmh.compare;

import io.dualflow.jmh.run.Environment;
import io.dualflow.jmh.run.JmhJson;
import io.dualflow.jmh.run.Manifest;
import io.dualflow.jmh.run.Row;
import io.dualflow.jmh.run.RunFolder;
import io.dualflow.jmh.run.Score;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One side of {@code compare}: a run folder, or a plain JMH JSON file. */
public record Results(List<Score> scores, @Nullable Manifest manifest) {
  public static Results open(Path path) {
    if (RunFolder.exists(path)) {
      RunFolder folder = RunFolder.open(path);
      return new Results(folder.scores(), folder.manifest());
    }
    return new Results(
        JmhJson.read(Files.isDirectory(path) ? path.resolve(RunFolder.SCORES) : path), null);
  }

  /** A row that a file holds more than once has its forks pooled. */
  Map<Key, Side> sides() {
    Map<Key, Side> sides = new LinkedHashMap<>();
    scores.forEach(
        score ->
            sides
                .computeIfAbsent(Key.of(score), key -> new Side(new ArrayList<>()))
                .scores()
                .add(score));
    return sides;
  }

  Map<Row, String> errors() {
    Map<Row, String> errors = new LinkedHashMap<>();
    for (Manifest.Ended ended : manifest == null ? List.<Manifest.Ended>of() : manifest.rows()) {
      if (ended.error() != null) {
        errors.put(ended.row(), ended.error());
      }
    }
    return errors;
  }

  Map<String, String> checksums() {
    return manifest == null ? Map.of() : manifest.checksums();
  }

  /** The facts that should be the same on both sides, by name; only those that are known. */
  Map<String, String> circumstances() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "the JVM",
        scores.stream().map(Score::jvm).distinct().sorted().collect(Collectors.joining(", ")));
    if (manifest != null) {
      Environment environment = manifest.environment();
      facts.merge(
          "the JVM",
          environment.jvm(),
          (forks, host) ->
              forks.isEmpty() || forks.equals(host) ? host : forks + " (run from " + host + ")");
      facts.put("the CPU", environment.cpu() + ", " + environment.cores() + " cores");
      facts.put("the vector width", environment.vectorBits() + " bits");
      facts.put("the list of JVM flags", String.join(" ", environment.flags()));
      checksums().forEach((problem, sum) -> facts.put("the checksum of " + problem, sum));
    }
    facts.values().removeIf(String::isEmpty);
    return facts;
  }
}
