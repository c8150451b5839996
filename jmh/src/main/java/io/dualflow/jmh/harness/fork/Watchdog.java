package io.dualflow.jmh.harness.fork;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;

/**
 * Looks at JMH's workers when an iteration is overdue. It tells the harness of a long fixture, and
 * frees workers that would otherwise wait for JMH's timeout at the end of every turn.
 */
final class Watchdog implements Runnable {
  private static final long FIXTURE_CHECK_NANOS = 2_000_000_000;
  private static final long BLOCK_CHECK_NANOS = 20_000_000;

  /**
   * A worker is stuck once it has waited this many times as long as the iteration took till then.
   */
  private static final int STUCK_FACTOR = 2;

  /** The running iteration. Only threads that JMH keeps in step can block each other at its end. */
  private record Watched(long start, long nanos, boolean inStep) {}

  private final Channel harness;
  private final Thread thread = new Thread(this, "dualflow-watchdog");
  private volatile @Nullable Watched watched;

  private Watchdog(Channel harness) {
    this.harness = harness;
  }

  static Watchdog start(Channel harness) {
    Watchdog watchdog = new Watchdog(harness);
    watchdog.thread.setDaemon(true);
    watchdog.thread.start();
    return watchdog;
  }

  void watch(BenchmarkParams benchmark, IterationParams iteration) {
    boolean inStep = benchmark.getThreads() > 1 && benchmark.shouldSynchIterations();
    watched =
        new Watched(System.nanoTime(), iteration.getTime().convertTo(TimeUnit.NANOSECONDS), inStep);
    if (inStep) {
      LockSupport.unpark(thread);
    }
  }

  Thread thread() {
    return thread;
  }

  void rest() {
    watched = null;
  }

  @Override
  public void run() {
    try {
      while (true) {
        Watched iteration = watched;
        if (iteration == null) {
          LockSupport.parkNanos(FIXTURE_CHECK_NANOS);
        } else {
          follow(iteration);
        }
      }
    } catch (IOException | SecurityException cannotWatch) {
      // The fork then has only JMH's own timeout.
      watched = null;
    }
  }

  /** Avoids {@code Record.equals}, whose first call would disturb a turn. */
  private boolean isRunning(Watched iteration) {
    Watched now = watched;
    return now != null && now.start == iteration.start;
  }

  private void follow(Watched iteration) throws IOException {
    long fixtureCheck = FIXTURE_CHECK_NANOS;
    long blockedSince = 0;
    while (isRunning(iteration)) {
      long elapsed = System.nanoTime() - iteration.start;
      if (elapsed > fixtureCheck) {
        fixtureCheck = elapsed + FIXTURE_CHECK_NANOS;
        if (isInFixture()) {
          harness.send(new InFixture());
        }
      }
      List<Thread> blocked =
          iteration.inStep && elapsed > iteration.nanos + BLOCK_CHECK_NANOS
              ? blockedAfterTiming()
              : List.of();
      blockedSince = blocked.isEmpty() ? 0 : blockedSince == 0 ? elapsed : blockedSince;
      if (elapsed - blockedSince > STUCK_FACTOR * blockedSince && isRunning(iteration)) {
        // JMH would do the same at its timeout, and ignores the exception at this point.
        blocked.forEach(Thread::interrupt);
      }
      LockSupport.parkNanos(iteration.inStep ? BLOCK_CHECK_NANOS : FIXTURE_CHECK_NANOS);
    }
  }

  /** JMH calls the timed code from its stubs, and the fixtures from outside them. */
  private static boolean isInFixture() {
    return workers().stream().noneMatch(worker -> calls(worker.getStackTrace(), "_jmhStub"));
  }

  /**
   * A worker that has ended its timing goes on calling the benchmark until all have. It can block
   * in such a call, as on an empty queue, after its partner has gone on to wait for the tear-down.
   */
  private static List<Thread> blockedAfterTiming() {
    List<Thread> workers = workers();
    // Stacks are taken only if no worker runs, since that would disturb it.
    if (workers.stream().anyMatch(worker -> worker.getState() == Thread.State.RUNNABLE)) {
      return List.of();
    }
    List<Thread> blocked =
        workers.stream().filter(worker -> !calls(worker.getStackTrace(), "preTearDown")).toList();
    return blocked.size() < workers.size() ? blocked : List.of();
  }

  private static List<Thread> workers() {
    Thread[] all = new Thread[2 * Thread.activeCount()];
    return Stream.of(all)
        .limit(Thread.enumerate(all))
        .filter(thread -> thread.getName().contains("-jmh-worker-"))
        .toList();
  }

  private static boolean calls(StackTraceElement[] stack, String suffix) {
    return Stream.of(stack).anyMatch(frame -> frame.getMethodName().endsWith(suffix));
  }
}
