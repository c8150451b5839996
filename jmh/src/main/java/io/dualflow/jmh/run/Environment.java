package io.dualflow.jmh.run;

import io.dualflow.jmh.suite.Forks;
import io.dualflow.oracle.machine.Vectors;
import io.dualflow.solver.problem.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What a run was measured on.
 *
 * @param commit the checkout's commit, or {@code unknown} outside one
 * @param dirty whether the sources differed from that commit
 * @param flags the JVM flags that the forks got from the harness
 */
public record Environment(
    String commit,
    boolean dirty,
    String jvm,
    List<String> flags,
    String os,
    String cpu,
    int cores,
    int vectorBits) {
  public Environment {
    if (commit == null || jvm == null || flags == null || os == null || cpu == null) {
      throw new InputException("\"environment\" lacks the commit, JVM, flags, OS or CPU");
    }
  }

  public static Environment current() {
    Path home = Processes.home();
    Processes.Exit head = Processes.run(home, "git", "rev-parse", "HEAD");
    boolean known = head.code() == 0 && Files.exists(home.resolve(".git"));
    String changes =
        Processes.run(
                home,
                "git",
                "--no-optional-locks",
                "status",
                "--porcelain",
                "--",
                "pom.xml",
                "oracle",
                "solver",
                "jmh")
            .output();
    List<String> flags = new ArrayList<>(List.of(Forks.VECTOR_MODULE, Forks.UNCHECKED_LOADS));
    flags.addAll(userFlags());
    return new Environment(
        known ? head.output() : "unknown",
        known && !changes.isEmpty(),
        System.getProperty("java.vm.name") + " " + System.getProperty("java.version"),
        flags,
        System.getProperty("os.name") + " " + System.getProperty("os.arch"),
        cpuName(),
        Runtime.getRuntime().availableProcessors(),
        Vectors.bits());
  }

  /** The flags that the user gave the launcher, which forks get too. */
  static List<String> userFlags() {
    String flags = Objects.requireNonNullElse(System.getenv("JAVA_OPTS"), "");
    return Stream.of(flags.split("\\s+")).filter(flag -> !flag.isEmpty()).toList();
  }

  private static String cpuName() {
    Map<String, String> info = new HashMap<>();
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      lines
          .map(line -> line.split(":", 2))
          .filter(pair -> pair.length == 2)
          .forEach(pair -> info.putIfAbsent(pair[0].strip(), pair[1].strip()));
    } catch (IOException | UncheckedIOException e) {
      Processes.Exit mac = Processes.run(Path.of("."), "sysctl", "-n", "machdep.cpu.brand_string");
      return mac.code() == 0 ? mac.output() : System.getProperty("os.arch");
    }
    // Virtual machines often hide the model's name, but not its numbers.
    String numbers =
        info.containsKey("cpu family")
            ? " (family " + info.get("cpu family") + ", model " + info.get("model") + ")"
            : "";
    return info.getOrDefault("model name", System.getProperty("os.arch")) + numbers;
  }
}
