package io.dualflow.jmh.cli;

import io.dualflow.oracle.internal.machine.StopSignal;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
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
      // This wait allocates nothing, so a reader that fills the heap is the one to find that out.
      while (!stop.isDue()) {
        thread.join(POLL_MILLIS);
        if (!thread.isAlive()) {
          return Optional.of(task.get());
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
