package io.dualflow.jmh.harness.fork;

import com.sun.management.ThreadMXBean;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/** Reads the JVM's counters around an iteration. Call it from JMH's main thread, which it omits. */
final class Meter {
  /** A second thread counts as working if it had this much of the busiest one's time. */
  private static final double WORKING = 0.03;

  private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private final @Nullable CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
  private final @Nullable Method allThreadsBytes = findAllThreadsBytes();

  private final long omittedId;
  private Map<Long, Long> cpuBefore = Map.of();
  private long startedBefore;
  private long compilerBefore;
  private long faultsBefore;
  private double bytesBefore;
  private long start;

  /** The meter omits one more thread, which belongs to the harness. */
  @SuppressWarnings("deprecation") // Thread.threadId() needs JDK 19.
  Meter(Thread omitted) {
    omittedId = omitted.getId();
  }

  void start() {
    cpuBefore = cpuTimes();
    startedBefore = threads.getTotalStartedThreadCount();
    compilerBefore = compilerNanos();
    faultsBefore = pageFaults();
    bytesBefore = bytes();
    start = System.nanoTime();
  }

  TurnResult stop(BenchmarkParams benchmark, IterationResult result) {
    long wall = System.nanoTime() - start;
    double bytes = bytes() - bytesBefore;
    Map<String, Double> members = new HashMap<>();
    if (benchmark.getThreadGroups().length > 1) {
      for (String label : memberNames(benchmark)) {
        members.put(label, nanos(benchmark, result.getSecondaryResults().get(label)));
      }
    }
    // After an exception there is no result, and JMH has yet to report the exception.
    double nanos =
        nanos(
            benchmark, result.getRawPrimaryResults().isEmpty() ? null : result.getPrimaryResult());
    double timed = (double) result.getMetadata().getMeasuredOps();
    // JMH's score counts a part of a batch, but its metadata do not.
    boolean cut =
        benchmark.getMeasurement().getBatchSize() > 1 && benchmark.getMode() != Mode.SingleShotTime;
    double part =
        cut ? Math.max(0, Math.min(1, (double) wall / nanos - timed)) : timed == 0 ? 1 : 0;
    return new TurnResult(
        nanos,
        members,
        timed + part,
        (double) result.getMetadata().getAllOps() + part,
        bytes < 0 ? Double.NaN : bytes,
        wall,
        compilerNanos() - compilerBefore,
        Math.max(0, pageFaults() - faultsBefore),
        benchmark.getThreads() > 1
            || threads.getTotalStartedThreadCount() > startedBefore
            || secondThreadWorked());
  }

  private static Collection<String> memberNames(BenchmarkParams benchmark) {
    try {
      return benchmark.getThreadGroupLabels();
    } catch (NoSuchMethodError oldJmh) {
      return List.of();
    }
  }

  private static double nanos(BenchmarkParams benchmark, @Nullable Result<?> result) {
    double unit = (double) TimeUnit.NANOSECONDS.convert(1, benchmark.getTimeUnit());
    double score = result == null ? Double.NaN : result.getScore();
    return benchmark.getMode() == Mode.Throughput ? unit / score : unit * score;
  }

  private boolean secondThreadWorked() {
    long total = 0;
    long busiest = 0;
    for (Map.Entry<Long, Long> thread : cpuTimes().entrySet()) {
      long used = Math.max(0, thread.getValue() - cpuBefore.getOrDefault(thread.getKey(), 0L));
      total += used;
      busiest = Math.max(busiest, used);
    }
    return (double) (total - busiest) > WORKING * (double) busiest;
  }

  @SuppressWarnings("deprecation") // Thread.threadId() needs JDK 19.
  private Map<Long, Long> cpuTimes() {
    Map<Long, Long> times = new HashMap<>();
    for (long id : threadIds()) {
      times.put(id, threads.getThreadCpuTime(id));
    }
    times.remove(Thread.currentThread().getId());
    times.remove(omittedId);
    return times;
  }

  private long[] threadIds() {
    try {
      return threads.getAllThreadIds();
    } catch (SecurityException benchmarkHasASecurityManager) {
      return new long[0];
    }
  }

  private static long pageFaults() {
    try (InputStream in = new FileInputStream("/proc/self/stat")) {
      String stat = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
      // The minor faults are the eighth field after the program's name.
      return Long.parseLong(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1)[7]);
    } catch (IOException | SecurityException notOnLinux) {
      return 0;
    }
  }

  private long compilerNanos() {
    return compiler == null ? 0 : TimeUnit.MILLISECONDS.toNanos(compiler.getTotalCompilationTime());
  }

  private double bytes() {
    if (!threads.isThreadAllocatedMemorySupported() || !threads.isThreadAllocatedMemoryEnabled()) {
      return Double.NaN;
    }
    long total = 0;
    if (allThreadsBytes == null) {
      for (long bytes : threads.getThreadAllocatedBytes(threadIds())) {
        total += Math.max(0, bytes);
      }
    } else {
      try {
        total = (Long) allThreadsBytes.invoke(threads);
      } catch (ReflectiveOperationException e) {
        return Double.NaN;
      }
    }
    return (double)
        (total
            - threads.getCurrentThreadAllocatedBytes()
            - threads.getThreadAllocatedBytes(omittedId));
  }

  /** From JDK 17.0.9 on there is a count that includes the threads that have ended. */
  private static @Nullable Method findAllThreadsBytes() {
    try {
      return ThreadMXBean.class.getMethod("getTotalThreadAllocatedBytes");
    } catch (NoSuchMethodException e) {
      return null;
    }
  }
}
