package io.dualflow.jmh.harness.report;

import io.dualflow.jmh.harness.compare.Results;
import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.run.Manifest;
import io.dualflow.jmh.harness.run.RunFolder;
import io.dualflow.jmh.harness.run.Score;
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
import java.util.stream.Stream;

/** A run folder or a JMH JSON file on the page, under a name of its own. */
public record NamedRun(String name, Results results) {
  private static final int FOLDER_DEPTH = 3;

  /**
   * Opens the runs, and those in folders of runs. They come in the order in which they were made,
   * or as given if some do not say when.
   */
  public static List<NamedRun> openAll(List<Path> paths) {
    List<NamedRun> sources = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    Set<String> names = new HashSet<>();
    for (Path path : paths.stream().flatMap(given -> runsIn(given).stream()).toList()) {
      Path absolute = path.toAbsolutePath().normalize();
      if (seen.add(absolute)) {
        String name = String.valueOf(absolute.getFileName());
        List<Score> earlier =
            sources.isEmpty() ? List.of() : sources.get(sources.size() - 1).results().scores();
        sources.add(
            new NamedRun(names.add(name) ? name : path.toString(), Results.open(path, earlier)));
      }
    }
    if (sources.stream().noneMatch(source -> source.created().isEmpty())) {
      sources.sort(Comparator.comparing(NamedRun::created));
    }
    return sources;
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
}
