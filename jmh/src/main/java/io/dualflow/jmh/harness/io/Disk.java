package io.dualflow.jmh.harness.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.stream.Stream;

/** Writes files and folders, and words each failure for a user. */
public final class Disk {
  private Disk() {}

  /** Writes a file whole or not at all. A link stays one, and a pipe or a device is written to. */
  public static void write(Path file, String text) {
    try {
      boolean exists = Files.exists(file);
      if (exists && !Files.isRegularFile(file)) {
        Files.writeString(file, text);
        return;
      }
      Path target = exists ? file.toRealPath() : file.toAbsolutePath();
      Path draft = target.resolveSibling(".dualflow-" + System.nanoTime() + ".part");
      try {
        Files.move(Files.writeString(draft, text), target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw BadInputException.of(file, e);
    }
  }

  /** The text of a file that need not exist, such as a log. */
  public static String textOrNothing(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException absent) {
      return "";
    }
  }

  /** Makes a folder, with its parents, unless it is there. */
  public static void createFolder(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException(folder + ": cannot be made a folder", e);
    }
  }

  /** Removes a folder that this program made, with all in it. */
  public static void deleteFolder(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw BadInputException.of(folder, e);
    }
  }
}
