package io.dualflow.jmh.harness.process;

import io.dualflow.jmh.harness.io.Disk;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads Linux's {@code /proc}. A process may end at any moment, so nothing here throws. */
final class ProcFiles {
  private static final Path PROC = Path.of("/proc");

  static final boolean EXIST = Files.isReadable(PROC.resolve("self/stat"));

  /** USER_HZ, which Linux keeps at this value whatever its own clock does. */
  private static final double TICKS_PER_SECOND = 100;

  /**
   * A process's line in {@code stat}.
   *
   * @param childSeconds the CPU time of the ended descendants that it has waited for
   * @param started tells it from a later process with the same id
   */
  record Stat(
      boolean zombie,
      long parent,
      long session,
      double ownSeconds,
      double childSeconds,
      long started) {}

  /** Resident bytes, now and at their highest. */
  record Memory(long now, long peak) {}

  private ProcFiles() {}

  static List<Long> processIds() {
    return Stream.of(Objects.requireNonNullElse(new File("/proc").list(), new String[0]))
        .filter(name -> Character.isDigit(name.charAt(0)))
        .map(Long::valueOf)
        .toList();
  }

  static @Nullable Stat stat(long pid) {
    String line = Disk.textOrNothing(PROC.resolve(pid + "/stat"));
    // The program's name stands in brackets, and may itself hold brackets and spaces.
    String[] fields = line.substring(line.lastIndexOf(')') + 1).strip().split(" ", -1);
    if (fields.length < 20) {
      return null;
    }
    return new Stat(
        fields[0].equals("Z"),
        Long.parseLong(fields[1]),
        Long.parseLong(fields[3]),
        seconds(fields[11]) + seconds(fields[12]),
        seconds(fields[13]) + seconds(fields[14]),
        Long.parseLong(fields[19]));
  }

  private static double seconds(String ticks) {
    return Double.parseDouble(ticks) / TICKS_PER_SECOND;
  }

  static Memory memory(long pid) {
    String status = Disk.textOrNothing(PROC.resolve(pid + "/status"));
    return new Memory(bytes(status, "\nVmRSS:"), bytes(status, "\nVmHWM:"));
  }

  private static long bytes(String status, String key) {
    int start = status.indexOf(key);
    int end = start < 0 ? -1 : status.indexOf("kB", start);
    return end < 0 ? 0 : 1024 * Long.parseLong(status.substring(start + key.length(), end).strip());
  }

  /** Whether the process's standard output or error is this file, given by its real path. */
  static boolean printsTo(long pid, Path file) {
    return isLink(PROC.resolve(pid + "/fd/1"), file) || isLink(PROC.resolve(pid + "/fd/2"), file);
  }

  private static boolean isLink(Path link, Path target) {
    try {
      return Files.readSymbolicLink(link).equals(target);
    } catch (IOException endedOrForeign) {
      return false;
    }
  }
}
