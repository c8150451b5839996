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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What Linux's scheduler can do and tell. Elsewhere nothing is pinned, and nothing is known. */
final class Scheduler {
  /** How long a thread has run, and how long it was ready to while something else had its core. */
  record Times(long running, long displaced) {
    static final Times UNKNOWN = new Times(0, 0);

    Times since(Times earlier) {
      return new Times(running - earlier.running, displaced - earlier.displaced);
    }
  }

  private Scheduler() {}

  /** Moves all threads of the processes to one core, and says whether that could be done. */
  static boolean pin(List<Long> pids, Random random) {
    String allowed =
        Disk.textOrNothing(Path.of("/proc/self/status"))
            .lines()
            .filter(line -> line.matches("Cpus_allowed_list:\\s*\\d[-,\\d]*"))
            .map(line -> line.replaceFirst(".*:\\s*", ""))
            .findFirst()
            .orElse("");
    if (allowed.isEmpty()) {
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
    if (pids.stream().allMatch(pid -> confine(pid, core))) {
      return true;
    }
    pids.forEach(pid -> confine(pid, allowed));
    return false;
  }

  private static boolean confine(long pid, String cores) {
    return Processes.run(Path.of("."), "taskset", "-apc", cores, Long.toString(pid)).code() == 0;
  }

  /** The times of each of a process's threads, by the file that gives them. */
  static Map<Path, Times> threadsOf(long pid) {
    Map<Path, Times> times = new HashMap<>();
    File[] threads = new File("/proc/" + pid + "/task").listFiles();
    for (File thread : Objects.requireNonNullElse(threads, new File[0])) {
      Path file = thread.toPath().resolve("schedstat");
      // JMH names its workers after the benchmark. The JVM's own busy threads are these.
      if (!Disk.textOrNothing(file.resolveSibling("comm"))
          .matches("(?s)(java|VM Thread|C[12] Compiler.*|GC Thread.*)\\n")) {
        times.put(file, timesOf(file));
      }
    }
    return times;
  }

  static Times timesOf(Path file) {
    String[] fields = Disk.textOrNothing(file).split(" ", -1);
    return fields.length < 3
        ? Times.UNKNOWN
        : new Times(Long.parseLong(fields[0]), Long.parseLong(fields[1]));
  }

  static boolean hasHugePages() {
    return Disk.textOrNothing(Path.of("/sys/kernel/mm/transparent_hugepage/enabled"))
        .matches("(?s).*\\[(always|madvise)].*");
  }
}
