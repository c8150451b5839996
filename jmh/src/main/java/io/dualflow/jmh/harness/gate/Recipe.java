package io.dualflow.jmh.harness.gate;

import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.io.Cleanup;
import io.dualflow.jmh.harness.io.Disk;
import io.dualflow.jmh.harness.io.Processes;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * How a project's benchmarks jar is made.
 *
 * @param command for the shell, in the project's folder
 * @param jar relative to that folder; its last part may hold a {@code *}, for a version
 */
public record Recipe(String command, String jar) {
  /** What a shell exits with when it cannot find a command. */
  private static final int NOT_FOUND = 127;

  /** Builds in {@code folder}; {@code version} names it in messages. */
  public Path build(Path folder, String version, Cleanup cleanup) {
    Path log = cleanup.temporaryFolder().resolve("build.log");
    try {
      int code =
          cleanup
              .start(Processes.in(folder, "sh", "-c", command).redirectOutput(log.toFile()))
              .onExit()
              .join()
              .exitValue();
      String output = Processes.lastLines(Disk.textOrNothing(log).replace(folder + "/", ""));
      if (code == NOT_FOUND && !command.contains("/")) {
        // A missing tool is no fault of this version, and a bisection should not skip through all.
        throw new BadInputException("cannot run the build, " + command + ": " + output);
      }
      if (code != 0) {
        throw new BuildFailure(
            version, (output + "\n(" + command + " exited with " + code + ")").strip());
      }
      return find(folder, version);
    } catch (IOException e) {
      throw BadInputException.of(folder, e);
    }
  }

  private Path find(Path folder, String version) throws IOException {
    Path pattern = folder.resolve(jar);
    List<Path> found = new ArrayList<>();
    Path parent = Objects.requireNonNullElse(pattern.getParent(), folder);
    if (Files.isRegularFile(pattern)) {
      found.add(pattern);
    } else if (jar.contains("*") && Files.isDirectory(parent)) {
      try (DirectoryStream<Path> all =
          Files.newDirectoryStream(parent, String.valueOf(pattern.getFileName()))) {
        all.forEach(found::add);
      }
    }
    if (found.size() > 1) {
      throw new BadInputException(version + " has several jars that fit " + jar + ": " + found);
    }
    if (found.isEmpty()) {
      throw new BuildFailure(
          version, "the build made no " + jar + "; --jar names the benchmarks jar");
    }
    return found.get(0);
  }
}
