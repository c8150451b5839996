package io.dualflow.jmh.harness.lockstep;

import io.dualflow.jmh.harness.launch.Jvm;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells how many forks the machine's memory holds at once. */
public final class Memory {
  private static final Pattern HEAP_LIMIT =
      Pattern.compile(
          "(?:-Xmx|-XX:MaxHeapSize=)(\\d+)([kKmMgGtT]?)|-XX:MaxRAMPercentage=(\\d+\\.?\\d*)");

  /** The share of the machine's memory that a JVM's heap may take unless a flag says otherwise. */
  private static final double USUAL_HEAP = 0.25;

  private static final double BESIDE_HEAP = 2e8;

  /** Each fork has a JMH host of its own. */
  private static final double HOST_BYTES = 1e8;

  /** A later fork of a side may need this much more than the earlier ones did. */
  private static final double GROWTH = 1.5;

  private Memory() {}

  /** The bytes that further processes can take, within a container's limit too. */
  public static double available() {
    double free = kilobytes(Scheduler.field(Path.of("/proc/meminfo"), "MemAvailable"));
    return Double.isNaN(free) ? total() / 2 : Math.min(free, 0.9 * total());
  }

  private static double total() {
    return (double)
        ((com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
            .getTotalMemorySize();
  }

  static double peakBytes(long pid) {
    return kilobytes(Scheduler.field(Path.of("/proc/" + pid + "/status"), "VmHWM"));
  }

  private static double kilobytes(String text) {
    return text.endsWith(" kB") ? 1024 * Double.parseDouble(text.replace(" kB", "")) : Double.NaN;
  }

  /**
   * The bytes to keep free for a fork.
   *
   * @param peakBytes the most that earlier forks of its side held; NaN to allow for its whole heap
   */
  public static double neededBy(List<String> flags, double peakBytes) {
    if (!Double.isNaN(peakBytes)) {
      return GROWTH * peakBytes + HOST_BYTES;
    }
    double heap = USUAL_HEAP * total();
    for (String flag :
        Stream.concat(Jvm.inheritedFlags(System.getenv()).stream(), flags.stream()).toList()) {
      Matcher limit = HEAP_LIMIT.matcher(flag);
      if (limit.matches()) {
        heap =
            limit.group(1) == null
                ? Double.parseDouble(limit.group(3)) / 100 * total()
                : Double.parseDouble(limit.group(1))
                    * Math.pow(1024, " kmgt".indexOf(limit.group(2).toLowerCase(Locale.ROOT)));
      }
    }
    return heap + BESIDE_HEAP + HOST_BYTES;
  }

  /**
   * Splits the sides that follow a first one into groups that fit beside it. A group has at least
   * one, since nothing can be compared alone.
   */
  public static <T> List<List<T>> groups(
      T first, List<T> others, ToDoubleFunction<T> needed, double available) {
    List<List<T>> groups = new ArrayList<>();
    double free = 0;
    for (T other : others) {
      if (groups.isEmpty() || needed.applyAsDouble(other) > free) {
        groups.add(new ArrayList<>());
        free = available - needed.applyAsDouble(first);
      }
      groups.get(groups.size() - 1).add(other);
      free -= needed.applyAsDouble(other);
    }
    return groups;
  }
}
