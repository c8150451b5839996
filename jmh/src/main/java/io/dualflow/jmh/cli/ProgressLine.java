package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.solver.Progress;
import java.io.PrintWriter;
import java.util.function.Consumer;

/** One line on a terminal, redrawn a few times a second. */
final class ProgressLine implements Consumer<Progress> {
  private static final double SECONDS_BETWEEN_DRAWS = 0.2;
  static final String ERASE = "\r\033[K";

  private final PrintWriter terminal;
  private volatile double drawnAt;

  ProgressLine(PrintWriter terminal) {
    this.terminal = terminal;
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  static boolean isWanted() {
    return Boolean.getBoolean("dualflow.terminal");
  }

  @Override
  public void accept(Progress progress) {
    if (progress.seconds() - drawnAt >= SECONDS_BETWEEN_DRAWS) {
      drawnAt = progress.seconds();
      terminal.print(
          ERASE
              + Formats.format(
                  "%.1f s  iteration %d  gap %.1e  [%.8g, %.8g]",
                  drawnAt,
                  progress.iterations(),
                  progress.gap(),
                  progress.lower(),
                  progress.upper()));
      terminal.flush();
    }
  }

  void erase() {
    if (drawnAt > 0) {
      terminal.print(ERASE);
      terminal.flush();
    }
  }
}
