package io.dualflow.jmh.harness.report;

import io.dualflow.jmh.harness.compare.Results;
import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Conventions;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.store.Manifest;
import io.dualflow.jmh.harness.store.RunFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A run folder or a JMH JSON file on the page, under a name of its own. */
public record NamedRun(String name, Results results) {
  private static final int FOLDER_DEPTH = 3;

  /**
   * Opens the runs, and those in folders of runs. They come in the order in which they were made,
   * or as given if some do not say when.
   */
  public static List<NamedRun> openAll(List<Path> paths, Conventions conventions) {
    Set<Path> seen = new HashSet<>();
    List<Path> runs =
        paths.stream()
            .flatMap(given -> runsIn(given).stream())
            .filter(path -> seen.add(path.toAbsolutePath().normalize()))
            .toList();
    List<String> names = runs.stream().map(NamedRun::lastName).toList();
    List<NamedRun> sources = new ArrayList<>();
    for (Path path : runs) {
      String name = lastName(path);
      List<Score> earlier =
          sources.isEmpty() ? List.of() : sources.get(sources.size() - 1).results().scores();
      boolean unique = names.indexOf(name) == names.lastIndexOf(name);
      sources.add(
          new NamedRun(unique ? name : path.toString(), Results.open(path, earlier, conventions)));
    }
    if (sources.stream().noneMatch(source -> source.created().isEmpty())) {
      sources.sort(Comparator.comparing(NamedRun::created));
    }
    return sources;
  }

  private static String lastName(Path path) {
    return String.valueOf(path.toAbsolutePath().normalize().getFileName());
  }

  private static List<Path> runsIn(Path path) {
    if (!Files.isDirectory(path) || Files.exists(path.resolve(RunFolder.SCORES))) {
      return List.of(path);
    }
    try (Stream<Path> inside = Files.walk(path, FOLDER_DEPTH, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> runs =
          inside.filter(folder -> Files.exists(folder.resolve(RunFolder.SCORES))).sorted().toList();
      if (runs.isEmpty()) {
        throw new BadInputException(path + ": holds no run folder; name one, or a JMH JSON file");
      }
      return runs;
    } catch (IOException e) {
      throw BadInputException.of(path, e);
    } catch (UncheckedIOException e) {
      throw new BadInputException(path + ": cannot be searched: " + e.getMessage(), e);
    }
  }

  String created() {
    Manifest manifest = results.manifest();
    return manifest == null ? "" : Objects.requireNonNullElse(manifest.created(), "");
  }

  /** The width of the forks' vectors; 0 if the run does not say. */
  int vectorBits() {
    Manifest manifest = results.manifest();
    return manifest == null ? 0 : manifest.environment().vectorBits();
  }

  /** How each row ended; empty for a plain JMH file. */
  List<Manifest.Ended> endings() {
    Manifest manifest = results.manifest();
    return manifest == null ? List.of() : manifest.rows();
  }

  /** The rows that stopped at a limit before they finished. */
  Set<Row> unsolved() {
    return results.scores().stream()
        .filter(score -> score.secondary(FindingKeys.SOLVED) < 1)
        .map(Score::row)
        .collect(Collectors.toSet());
  }

  /** The rows that were run, the failed ones included. */
  Set<Row> rows() {
    return Stream.concat(
            results.scores().stream().map(Score::row), endings().stream().map(Manifest.Ended::row))
        .collect(Collectors.toSet());
  }
}
