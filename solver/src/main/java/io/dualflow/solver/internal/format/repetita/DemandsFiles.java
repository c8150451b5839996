package io.dualflow.solver.internal.format.repetita;

import io.dualflow.solver.internal.format.text.FileNames;
import io.dualflow.solver.problem.InputException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Finds a graph's demands file by its name. */
public final class DemandsFiles {
  /** Of numbers the lowest comes first, and a plain file before its gzipped copy. */
  private static final Comparator<Path> SHORTEST_FIRST =
      Comparator.comparingInt((Path file) -> FileNames.bareName(file).length())
          .thenComparing(Comparator.naturalOrder());

  private static final Pattern GRAPH = Pattern.compile("(?i)\\.graph(\\.gz)?$");

  private DemandsFiles() {}

  /** REPETITA numbers several matrices for each graph, of which the first is taken. */
  public static Path beside(Path graph, Consumer<String> notices) {
    String name = FileNames.bareName(graph);
    List<Path> siblings = FileNames.siblings(graph);
    List<Path> numbered = matching(siblings, name, "([._-]\\d+)?");
    List<Path> found = numbered.isEmpty() ? matching(siblings, name, "\\..+") : numbered;
    long matrices = found.stream().map(FileNames::bareName).distinct().count();
    if (matrices == 0 || (matrices > 1 && numbered.isEmpty())) {
      throw new InputException(
          graph
              + (matrices == 0
                  ? ": found no " + name + ".demands or " + name + ".0000.demands beside it"
                  : ": several demands files lie beside it: " + found)
              + "; name the demands file with --trips");
    }
    if (matrices > 1 || numbered.isEmpty()) {
      notices.accept(
          graph
              + ": takes its demands from "
              + found.get(0).getFileName()
              + (matrices > 1 ? ", the first of " + matrices + "; --trips names another" : ""));
    }
    return found.get(0);
  }

  private static List<Path> matching(List<Path> files, String name, String middle) {
    Pattern pattern = Pattern.compile("(?iu)" + Pattern.quote(name) + middle + "[._-]demands?");
    List<Path> graphs =
        files.stream().filter(file -> GRAPH.matcher(file.toString()).find()).toList();
    return files.stream()
        .filter(file -> pattern.matcher(FileNames.bareName(file)).matches())
        .filter(file -> graphs.stream().noneMatch(other -> isCloserGraph(other, name, file)))
        .sorted(SHORTEST_FIRST)
        .toList();
  }

  /** {@code net_2.demands} is no second matrix of {@code net} if there is a {@code net_2.graph}. */
  private static boolean isCloserGraph(Path other, String name, Path demands) {
    String own = FileNames.bareName(other);
    return own.length() > name.length()
        && FileNames.bareName(demands).matches("(?iu)" + Pattern.quote(own) + "[._-].*");
  }
}
