package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.bench.RunProgress;
import io.dualflow.jmh.harness.lockstep.Deadline;
import io.dualflow.jmh.harness.text.Formats;
import java.io.PrintWriter;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Prints a run's progress. On a terminal, a last line shows the round and the time left. */
final class BenchProgress implements RunProgress, AutoCloseable {
  private final PrintWriter err;
  private final @Nullable ScheduledExecutorService clock;
  private String status = "";
  private @Nullable Deadline end;

  @SuppressWarnings("FutureReturnValueIgnored") // The drawing ends with its executor.
  BenchProgress(PrintWriter err, boolean onTerminal) {
    this.err = err;
    clock = onTerminal ? Executors.newSingleThreadScheduledExecutor() : null;
    if (clock != null) {
      clock.scheduleAtFixedRate(this::draw, 1, 1, TimeUnit.SECONDS);
    }
  }

  @Override
  public synchronized void announce(String line) {
    erase();
    err.println(line);
  }

  @Override
  public void notice(String text) {
    announce("notice: " + text);
  }

  @Override
  public synchronized void update(String newStatus, double secondsLeft) {
    status = newStatus.isEmpty() ? "" : newStatus + "; ";
    end = clock == null ? null : Deadline.in(secondsLeft);
    draw();
  }

  private synchronized void draw() {
    if (end != null) {
      double left = end.secondsLeft();
      err.print(
          ProgressLine.ERASE
              + status
              + (left > 0 ? "up to " + Formats.span(left) + " left" : "longer than expected"));
      err.flush();
    }
  }

  private void erase() {
    if (end != null) {
      err.print(ProgressLine.ERASE);
      err.flush();
    }
  }

  @Override
  public synchronized void close() {
    erase();
    end = null;
    if (clock != null) {
      clock.shutdownNow();
    }
  }
}
