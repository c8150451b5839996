package io.dualflow.jmh.harness.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Runs short commands, such as git. */
public final class Processes {
  /** A finished process. Its output includes what it wrote to standard error. */
  public record Exit(int code, String output) {}

  private static final int SHOWN_LINES = 25;

  /**
   * Git gives these to its hooks. They would turn a command in any folder on the user's repository.
   */
  private static final String HOOK_VARIABLES =
      "GIT_(DIR|COMMON_DIR|(IMPLICIT_)?WORK_TREE|(INDEX|SHALLOW|GRAFT)_FILE|(ALTERNATE_)?OBJECT_.*|PREFIX)";

  private Processes() {}

  /** A command for a folder, with standard error joined to its output. */
  public static ProcessBuilder in(Path folder, String... command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.matches(HOOK_VARIABLES));
    return builder.redirectErrorStream(true);
  }

  /** The end of a process's output, without its colours. */
  public static String lastLines(String output) {
    List<String> lines = output.replaceAll("\\e\\[[\\d;]*m", "").strip().lines().toList();
    return String.join("\n", lines.subList(Math.max(0, lines.size() - SHOWN_LINES), lines.size()));
  }

  public static Exit run(Path folder, String... command) {
    try {
      Process process = in(folder, command).start();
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
