package io.dualflow.jmh.harness.lockstep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Stops a whole fork while it waits. Its own threads might spin, compile or collect garbage, and so
 * charge their work to another side. Java cannot send these signals, and a shell can without a new
 * process.
 */
final class Freezer implements AutoCloseable {
  private @Nullable Process shell;

  Freezer() {
    try {
      shell =
          new ProcessBuilder("sh", "-c", "while read -r s p; do kill -s $s $p; echo; done")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException noShell) {
      shell = null;
    }
  }

  void stop(long pid) {
    signal("STOP", pid);
  }

  void resume(long pid) {
    signal("CONT", pid);
  }

  private synchronized void signal(String name, long pid) {
    if (shell == null) {
      return;
    }
    try {
      shell.getOutputStream().write((name + " " + pid + "\n").getBytes(StandardCharsets.US_ASCII));
      shell.getOutputStream().flush();
      if (shell.getInputStream().read() < 0) {
        throw new IOException("the shell that pauses the forks has ended");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    if (shell != null) {
      shell.destroyForcibly();
    }
  }
}
