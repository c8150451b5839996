package io.dualflow.solver.internal.format.text;

import io.dualflow.solver.problem.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names that files give to their instances. */
public final class FileNames {
  private static final Pattern EXTENSIONS =
      Pattern.compile("(?i)(\\.(tntp|stp|gr|graph|txt|dat|csv|tsv|gz))+$");

  private FileNames() {}

  /** The file's name without its extensions and its {@code _net}. */
  public static String instanceName(Path file) {
    return bareName(file).replaceFirst("(?i)(?<=.)_net$", "");
  }

  /** The file's name without its extensions. */
  public static String bareName(Path file) {
    return EXTENSIONS.matcher(String.valueOf(file.getFileName())).replaceFirst("");
  }

  /** The other files in a network's folder, sorted. */
  public static List<Path> siblings(Path net) {
    try (Stream<Path> files = Files.list(net.toAbsolutePath().resolveSibling(""))) {
      return files
          .filter(file -> !Files.isDirectory(file))
          .map(file -> net.resolveSibling(String.valueOf(file.getFileName())))
          .filter(file -> !file.equals(net))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw InputException.of(net, e);
    }
  }
}
