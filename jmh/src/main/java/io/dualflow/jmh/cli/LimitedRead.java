package io.dualflow.jmh.cli;

import io.dualflow.oracle.internal.machine.StopSignal;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** Reads on another thread, so that a limit holds even while a pipe or a disk keeps it waiting. */
final class LimitedRead {
  private static final long POLL_MILLIS = 20;

  private LimitedRead() {}

  /** What {@code reader} gives or throws; empty if the signal came first. */
  static <T> Optional<T> until(StopSignal stop, Supplier<T> reader) {
    FutureTask<T> task = new FutureTask<>(reader::get);
    Thread thread = new Thread(task, "dualflow-reader");
    thread.setDaemon(true);
    thread.start();
    try {
      while (!stop.isDue()) {
        try {
          return Optional.of(task.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
        } catch (TimeoutException stillReading) {
          // Time to look at the signal again.
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    task.cancel(true);
    return Optional.empty();
  }
}
