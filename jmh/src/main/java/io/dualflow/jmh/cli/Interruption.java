package io.dualflow.jmh.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Turns Ctrl-C into a request to stop, and holds the JVM until the bounds so far are printed. */
final class Interruption {
  private static final long GRACE_SECONDS = 60;
  private static final CountDownLatch FINISHED = new CountDownLatch(1);
  private static volatile boolean requested;
  private static volatile int exitCode;

  private Interruption() {}

  /** Runs {@code work}, whose argument turns true on Ctrl-C. */
  static int during(Function<BooleanSupplier, Integer> work) {
    Thread hook = new Thread(Interruption::awaitExit);
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      return work.apply(() -> requested);
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException shuttingDown) {
        requested = true;
      }
    }
  }

  static void finished(int code) {
    exitCode = code;
    FINISHED.countDown();
  }

  private static void awaitExit() {
    requested = true;
    try {
      if (FINISHED.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
        // Once shutdown has begun, only halt can still choose the exit code.
        Runtime.getRuntime().halt(exitCode);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
