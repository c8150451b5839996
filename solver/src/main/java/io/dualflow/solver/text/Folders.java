package io.dualflow.solver.text;

import io.dualflow.solver.problem.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Cleans up after temporary work. */
public final class Folders {
  private Folders() {}

  /** Removes a folder that this program made, with all in it. */
  public static void delete(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }

  /** Makes a folder, with its parents, unless it is there. */
  public static void create(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InputException(folder + ": cannot be made a folder", e);
    }
  }
}
