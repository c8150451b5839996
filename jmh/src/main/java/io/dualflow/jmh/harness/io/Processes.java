package io.dualflow.jmh.harness.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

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
}
