package io.dualflow.jmh.harness.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.io.Processes;
import io.dualflow.jmh.harness.launch.ForkProbe;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run was measured on. The JVM, flags, cores and vector width are those of its forks.
 *
 * @param commit the checkout's commit, or {@code unknown} outside one
 * @param dirty whether the sources differed from that commit
 * @param fingerprint SHA-256 of the changed sources, or of the classes outside a checkout
 * @param flags the JVM flags that all rows share, from the harness and from the user
 */
public record Environment(
    String commit,
    boolean dirty,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String fingerprint,
    String jvm,
    List<String> flags,
    String os,
    String cpu,
    int cores,
    int vectorBits) {
  public Environment {
    if (commit == null || jvm == null || flags == null || os == null || cpu == null) {
      throw new BadInputException("\"environment\" lacks the commit, JVM, flags, OS or CPU");
    }
  }

  /** Of several JVMs, this records the flags and the vector width that they share. */
  public static Environment of(Revision revision, List<ForkProbe> forks) {
    ForkProbe fork = forks.get(0);
    return new Environment(
        revision.commit(),
        revision.dirty(),
        revision.fingerprint(),
        forks.stream().map(ForkProbe::jvm).distinct().collect(Collectors.joining(", ")),
        fork.flags().stream()
            .filter(flag -> forks.stream().allMatch(other -> other.flags().contains(flag)))
            .toList(),
        System.getProperty("os.name") + " " + System.getProperty("os.arch"),
        cpuName(),
        fork.cores(),
        forks.stream().allMatch(other -> other.vectorBits() == fork.vectorBits())
            ? fork.vectorBits()
            : 0);
  }

  /** What keeps rows from the two out of one run, or null. */
  public @Nullable String conflictWith(Environment other) {
    if (!commit.equals(other.commit) || dirty != other.dirty) {
      return "commit " + describeCommit() + " against " + other.describeCommit();
    }
    if (!Objects.equals(fingerprint, other.fingerprint)) {
      return dirty ? "the uncommitted changes differ" : "the builds differ";
    }
    if (!jvm.equals(other.jvm)) {
      return "the JVM is " + jvm + " against " + other.jvm;
    }
    if (vectorBits != other.vectorBits) {
      return "the vector width is " + vectorBits + " bits against " + other.vectorBits;
    }
    return flags.equals(other.flags)
        ? null
        : "the JVM flags are " + flags + " against " + other.flags;
  }

  private String describeCommit() {
    return commit + (dirty ? " with changes" : "");
  }

  /** Whether the record says exactly which code ran. */
  public boolean namesItsCode() {
    return fingerprint != null || !(dirty || commit.equals(Revision.UNKNOWN));
  }

  /** One run may span machines; the rows from another than its own say so. */
  String machine() {
    return cpu + " with " + cores + " cores";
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
