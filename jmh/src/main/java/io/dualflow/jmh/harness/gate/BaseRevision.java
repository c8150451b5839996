package io.dualflow.jmh.harness.gate;

import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.io.Cleanup;
import io.dualflow.jmh.harness.io.Disk;
import io.dualflow.jmh.harness.io.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A revision of a project. It is built in a clone, so the user's repository is only read. */
public final class BaseRevision {
  private final Path top;
  private final String prefix;
  private final String name;
  private final String commit;

  /** {@code project} is a git checkout, or a folder in one. */
  public BaseRevision(Path project, String name) {
    this.name = name;
    if (!Files.isDirectory(project)) {
      throw new BadInputException(project + ": no such folder");
    }
    Processes.Exit found = Processes.run(project, "git", "rev-parse", "--show-toplevel");
    if (found.code() != 0) {
      throw new BadInputException(
          project
              + ": is in no git checkout, so it has no revision \""
              + name
              + "\"; name one with"
              + " --project, or give two jars with --jars ("
              + found.output()
              + ")");
    }
    top = Path.of(lastLine(found));
    prefix = git(project, "rev-parse", "--show-prefix");
    Processes.Exit resolved =
        Processes.run(
            top, "git", "rev-parse", "--verify", "--quiet", "--end-of-options", name + "^{commit}");
    if (resolved.code() != 0) {
      throw new BadInputException(
          "unknown revision \""
              + name
              + "\""
              + (git(top, "rev-parse", "--is-shallow-repository").equals("true")
                  ? "; this clone is shallow, so fetch it first"
                  : ""));
    }
    commit = lastLine(resolved);
  }

  /** Checks the revision out under a temporary folder, and returns the project's folder there. */
  public Path checkOut(Cleanup cleanup) {
    // Some builds take a name from the folder.
    Path clone = cleanup.temporaryFolder().resolve(Objects.toString(top.getFileName(), "project"));
    checkOut(top, commit, clone);
    if (!Files.isDirectory(clone.resolve(prefix))) {
      throw new BuildFailure(toString(), "it has no folder " + prefix);
    }
    return clone.resolve(prefix);
  }

  /** Borrows the objects, also those of submodules and of a shallow clone, and fetches nothing. */
  private static void checkOut(Path source, String commit, Path clone) {
    Disk.createFolder(clone);
    git(clone, "init", "--quiet");
    Path shared = source.resolve(git(source, "rev-parse", "--git-common-dir"));
    Path own = clone.resolve(".git");
    Disk.write(own.resolve("objects/info/alternates"), shared.resolve("objects") + "\n");
    if (Files.exists(shared.resolve("shallow"))) {
      Disk.write(own.resolve("shallow"), Disk.textOrNothing(shared.resolve("shallow")));
    }
    // Builds that take their version from git need the tags.
    Disk.write(
        own.resolve("packed-refs"),
        Processes.run(source, "git", "show-ref", "--tags")
            .output()
            .lines()
            .filter(line -> line.matches("\\p{XDigit}+ refs/tags/.*"))
            .map(line -> line + "\n")
            .collect(Collectors.joining()));
    git(
        clone,
        "-c",
        "lfs.storage=" + shared.resolve("lfs"),
        "checkout",
        "--quiet",
        "--detach",
        commit);
    for (String entry :
        Processes.run(clone, "git", "ls-tree", "-rz", commit).output().split("\0", -1)) {
      String[] fields = entry.split("[ \t]", 4);
      if (fields[0].equals("160000") && Files.exists(source.resolve(fields[3]).resolve(".git"))) {
        checkOut(source.resolve(fields[3]), fields[2], clone.resolve(fields[3]));
      }
    }
  }

  /** Builds a jar that needs nothing beside it, or takes it from the cache. */
  public Path cachedJar(Recipe recipe, Path cache, Cleanup cleanup, Consumer<String> progress) {
    String tree = git(top, "rev-parse", commit + ":" + prefix);
    Path jar =
        cache.toAbsolutePath().resolve(tree + "-java" + Runtime.version().feature() + ".jar");
    if (!Files.exists(jar)) {
      progress.accept("building " + name);
      Path built = recipe.build(checkOut(cleanup), toString(), cleanup);
      Disk.createFolder(cache);
      Path draft = jar.resolveSibling(ProcessHandle.current().pid() + ".part");
      try {
        Files.copy(built, draft, StandardCopyOption.REPLACE_EXISTING);
        Files.move(draft, jar, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        throw BadInputException.of(cache, e);
      }
    }
    return jar;
  }

  public static Path defaultCache() {
    String root = System.getenv("XDG_CACHE_HOME");
    return (root == null || root.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(root))
        .resolve("dualflow")
        .resolve("builds");
  }

  private static String git(Path folder, String... arguments) {
    Processes.Exit exit =
        Processes.run(
            folder, Stream.concat(Stream.of("git"), Stream.of(arguments)).toArray(String[]::new));
    if (exit.code() != 0) {
      throw new BadInputException(
          folder + ": git " + String.join(" ", arguments) + ": " + exit.output());
    }
    return lastLine(exit);
  }

  /** Warnings come before the answer. */
  private static String lastLine(Processes.Exit exit) {
    return exit.output().substring(exit.output().lastIndexOf('\n') + 1);
  }

  @Override
  public String toString() {
    return "the base " + name;
  }
}
