package io.dualflow.jmh.run;

import io.dualflow.solver.problem.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Runs git and Maven. */
public final class Processes {
  /** A finished process. Its output includes what it wrote to standard error. */
  public record Exit(int code, String output) {}

  private Processes() {}

  public static Exit run(Path folder, String... command) {
    try {
      Process process =
          new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Exit(process.waitFor(), output.strip());
    } catch (IOException e) {
      return new Exit(127, "could not run " + command[0] + ": " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Exit(130, "interrupted");
    }
  }

  /** The checkout that the launcher belongs to, or else the working folder. */
  public static Path home() {
    return Path.of(System.getProperty("dualflow.home", "."));
  }

  /** Removes a folder that this program made, with all in it. */
  public static void deleteTree(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }
}
