package io.dualflow.jmh.harness.lockstep;

import io.dualflow.jmh.harness.io.Disk;
import io.dualflow.jmh.harness.io.Processes;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What Linux's scheduler can do and tell. Elsewhere nothing is pinned, and nothing is known. */
final class Scheduler {
  /**
   * The JVM's own threads, by the start of their names. JMH names its workers after the benchmark.
   */
  private static final Pattern JVM_THREAD =
      Pattern.compile(
          String.join(
              "|",
              "java$",
              "VM ",
              "C[12] Compiler",
              "JVMCI",
              "GC Thread",
              "G1 ",
              "Z(Worker|Driver|Director|Stat|Unmapper|Uncommitter)",
              "X(Worker|Driver|Director|Stat)",
              "Shenandoah",
              "RuntimeWorker",
              "Sweeper thread",
              "Service Thread",
              "Monitor Deflati",
              "StringDedup",
              "dualflow-watch"));

  /** Other threads count as working if they had this much of the busiest one's time. */
  private static final double WORKING = 0.03;

  /** A process's clock ticks at 100 Hz, for its user time and its system time apart. */
  private static final long TICK_NANOS = 10_000_000;

  /** How long a thread has run, and how long it was ready to while something else had its core. */
  record Times(long running, long displaced) {
    static final Times UNKNOWN = new Times(0, 0);

    Times since(Times earlier) {
      return new Times(running - earlier.running, displaced - earlier.displaced);
    }
  }

  /**
   * The CPU time that a process has used.
   *
   * @param threads the nanoseconds of each live thread that is not the JVM's own, by its folder
   * @param ended those of the threads and child processes that have ended
   */
  record Snapshot(Map<Path, Long> threads, long ended) {}

  private Scheduler() {}

  static Snapshot snapshot(long pid) {
    Map<Path, Long> threads = new HashMap<>();
    String stat = Disk.textOrNothing(Path.of("/proc/" + pid + "/stat"));
    // After the program's name, fields 12 to 15 are the ticks of the process and of its children.
    long ended =
        Stream.of(stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1))
            .skip(11)
            .limit(4)
            .mapToLong(ticks -> TICK_NANOS * Long.parseLong(ticks))
            .sum();
    File[] folders = new File("/proc/" + pid + "/task").listFiles();
    for (File folder : Objects.requireNonNullElse(folders, new File[0])) {
      long running = timesOf(folder.toPath()).running();
      ended -= running;
      if (!JVM_THREAD.matcher(Disk.textOrNothing(folder.toPath().resolve("comm"))).lookingAt()) {
        threads.put(folder.toPath(), running);
      }
    }
    return new Snapshot(threads, ended);
  }

  /**
   * The one thread that worked between two snapshots; null if none did, or others too. Java cannot
   * see the threads of native code, and Linux can.
   */
  static @Nullable Path onlyWorker(Snapshot before, Snapshot after) {
    Path busiest = null;
    long most = 0;
    long others = Math.max(0, after.ended - before.ended - 2 * TICK_NANOS);
    for (Map.Entry<Path, Long> thread : after.threads.entrySet()) {
      long used = thread.getValue() - before.threads.getOrDefault(thread.getKey(), 0L);
      others += Math.min(used, most);
      busiest = used > most ? thread.getKey() : busiest;
      most = Math.max(most, used);
    }
    return (double) others > WORKING * (double) most ? null : busiest;
  }

  /**
   * Moves the threads to one core, and says whether that could be done. The collector and the JIT
   * keep all cores, as under plain JMH.
   */
  static boolean pin(List<Path> threads, Random random) {
    String allowed = field(Path.of("/proc/self/status"), "Cpus_allowed_list");
    if (!allowed.matches("\\d[-,\\d]*")) {
      return false;
    }
    int[] cores =
        Stream.of(allowed.split(",", -1))
            .flatMapToInt(
                range ->
                    IntStream.rangeClosed(
                        Integer.parseInt(range.replaceFirst("-.*", "")),
                        Integer.parseInt(range.replaceFirst(".*-", ""))))
            .toArray();
    String core = Integer.toString(cores[random.nextInt(cores.length)]);
    if (threads.stream().allMatch(thread -> confine(thread, core))) {
      return true;
    }
    threads.forEach(thread -> confine(thread, allowed));
    return false;
  }

  private static boolean confine(Path thread, String cores) {
    String id = String.valueOf(thread.getFileName());
    return Processes.run(Path.of("."), "taskset", "-pc", cores, id).code() == 0;
  }

  static Times timesOf(@Nullable Path thread) {
    String[] fields =
        (thread == null ? "" : Disk.textOrNothing(thread.resolve("schedstat"))).split(" ", -1);
    return fields.length < 3
        ? Times.UNKNOWN
        : new Times(Long.parseLong(fields[0]), Long.parseLong(fields[1]));
  }

  /** The value of a line {@code name: value} in one of Linux's files; empty if there is none. */
  static String field(Path file, String name) {
    return Disk.textOrNothing(file)
        .lines()
        .filter(line -> line.startsWith(name + ":"))
        .map(line -> line.substring(name.length() + 1).strip())
        .findFirst()
        .orElse("");
  }
}
