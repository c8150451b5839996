package io.dualflow.jmh.harness.gate;

import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.io.Disk;
import io.dualflow.jmh.harness.io.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Builds a revision from git's objects, in a folder of its own, and keeps its jar for next time.
 */
public final class BaseBuild {
  private static final int ERROR_LINES = 8;

  /** The revision exists, but Maven made no benchmarks jar from it. */
  public static final class BrokenException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BrokenException(String message) {
      super(message);
    }
  }

  private final Path repository;
  private final Path cache;

  public BaseBuild(Path repository, Path cache) {
    this.repository = repository;
    this.cache = cache.toAbsolutePath();
  }

  public static Path defaultCache() {
    String root = System.getenv("XDG_CACHE_HOME");
    return (root == null || root.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(root))
        .resolve("dualflow")
        .resolve("builds");
  }

  public Path jarOf(String revision, Consumer<String> progress) {
    Processes.Exit resolved =
        Processes.run(
            repository,
            "git",
            "rev-parse",
            "--verify",
            "--quiet",
            "--end-of-options",
            revision + "^{tree}");
    if (resolved.code() != 0) {
      throw new BadInputException(
          "unknown revision \""
              + revision
              + "\""
              + (resolved.output().isEmpty() ? "" : ": " + resolved.output()));
    }
    String tree = resolved.output().substring(resolved.output().lastIndexOf('\n') + 1);
    Path jar = cache.resolve(tree + "-java" + Runtime.version().feature() + ".jar");
    if (!Files.exists(jar)) {
      progress.accept("building " + revision);
      try {
        Path work = Files.createTempDirectory(Files.createDirectories(cache), "build");
        try {
          Files.move(build(revision, tree, work), jar, StandardCopyOption.ATOMIC_MOVE);
        } finally {
          Disk.deleteFolder(work);
        }
      } catch (IOException e) {
        throw BadInputException.of(cache, e);
      }
    }
    return jar;
  }

  private Path build(String revision, String tree, Path work) {
    Processes.Exit step =
        Processes.run(repository, "git", "archive", "--output=" + work.resolve("source.tar"), tree);
    step = step.code() != 0 ? step : Processes.run(work, "tar", "-xf", "source.tar");
    step =
        step.code() != 0
            ? step
            : Processes.run(
                work,
                "mvn",
                "-B",
                "-q",
                "-Dstyle.color=never",
                "-Dmaven.test.skip=true",
                "-Dassembly.skipAssembly=true",
                "package");
    Path jar = work.resolve("jmh/target/benchmarks.jar");
    if (step.code() != 0 || !Files.exists(jar)) {
      String output =
          step.code() == 0
              ? "it has no jmh/target/benchmarks.jar"
              : step.output().replace(work + "/", "");
      throw new BrokenException(
          "the base "
              + revision
              + " does not build:\n"
              + output.lines().limit(ERROR_LINES).collect(Collectors.joining("\n")));
    }
    return jar;
  }
}
