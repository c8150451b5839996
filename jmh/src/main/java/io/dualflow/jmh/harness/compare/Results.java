package io.dualflow.jmh.harness.compare;

import io.dualflow.jmh.harness.jmhjson.JmhJson;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Conventions;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.store.Environment;
import io.dualflow.jmh.harness.store.Manifest;
import io.dualflow.jmh.harness.store.RunFolder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One side of {@code compare}: a run folder, or a plain JMH JSON file.
 *
 * @param notices what had to be guessed to read it
 * @param conventions what the rows' names mean
 */
public record Results(
    List<Score> scores,
    @Nullable Manifest manifest,
    List<String> notices,
    Conventions conventions) {
  /** Results of any project, which were read without a guess. */
  public Results(List<Score> scores, @Nullable Manifest manifest) {
    this(scores, manifest, List.of(), Conventions.NONE);
  }

  public static Results of(RunFolder run, Conventions conventions) {
    return new Results(run.scores(), run.manifest(), List.of(), conventions);
  }

  /** The other side's scores settle the code page of a file that is not in Unicode. */
  public static Results open(Path path, List<Score> otherSide, Conventions conventions) {
    if (RunFolder.exists(path)) {
      return of(RunFolder.open(path), conventions);
    }
    Path file = Files.isDirectory(path) ? path.resolve(RunFolder.SCORES) : path;
    Set<Row> expected = otherSide.stream().map(Score::row).collect(Collectors.toSet());
    JmhJson.Reading reading = JmhJson.read(file, expected);
    return new Results(
        reading.scores(),
        null,
        reading.charset().equals(StandardCharsets.UTF_8)
            ? List.of()
            : List.of(file + " is not UTF-8; it was read as " + reading.charset()),
        conventions);
  }

  /** Every row, the members of groups included, under a key of its own. */
  public Map<RowKey, RowScores> sides() {
    Map<RowKey, RowScores> sides = new LinkedHashMap<>();
    variants()
        .forEach(
            (key, variants) ->
                variants.sides().forEach(side -> sides.put(key.as(variants.nameOf(side)), side)));
    return sides;
  }

  Map<RowKey, Variants> variants() {
    return scores.stream()
        .flatMap(score -> Stream.concat(Stream.of(score), score.members().stream()))
        .collect(
            Collectors.groupingBy(
                RowKey::of,
                LinkedHashMap::new,
                Collectors.collectingAndThen(Collectors.toList(), Variants::of)));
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

  /** The checksum of the row's input; empty if the run has none. */
  public String checksumOf(Row row) {
    return checksums().getOrDefault(conventions.checksumKey(row), "");
  }

  private Map<String, String> checksums() {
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
      int opi = manifest.jmhOptions().indexOf("-opi");
      facts.put("JMH's -opi", opi < 0 ? "1" : manifest.jmhOptions().get(opi + 1));
      checksums().forEach((problem, sum) -> facts.put("the checksum of " + problem, sum));
    }
    facts.values().removeIf(String::isEmpty);
    return facts;
  }
}
