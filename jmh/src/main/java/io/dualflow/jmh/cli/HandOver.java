package io.dualflow.jmh.cli;

import java.util.function.BooleanSupplier;

/**
 * The launcher runs a solve that looks short in a JVM with only the quick compiler. No JVM can add
 * the optimizing one later, so if the solve turns out long, this one ends with {@link #EXIT_CODE}
 * and the launcher starts the solve again.
 */
final class HandOver {
  static final int EXIT_CODE = 75;

  /** About what a second start loses while its code is still being compiled. */
  private static final double WARM_UP_SECONDS = 2;

  private static final double SPEED_UP = 2;

  private boolean finished;

  /** What an earlier start has used of the time limit. That start gave the readers' notices. */
  static double secondsSpent() {
    return Integer.getInteger("dualflow.handedOverMillis", 0) / 1e3;
  }

  /** Whether a second start, which has to read again, does more in the time that is left. */
  static boolean getsFurther(double secondsLeft, double readSeconds, double patienceSeconds) {
    return SPEED_UP * (secondsLeft - patienceSeconds - readSeconds - WARM_UP_SECONDS)
        >= secondsLeft;
  }

  /** Starts to watch a solve, if the launcher waits to take over. */
  void watch(
      double secondsLeft, double readSeconds, BooleanSupplier interrupted, Runnable announce) {
    int patience = Integer.getInteger("dualflow.handOverMillis", 0);
    if (patience > 0 && getsFurther(secondsLeft, readSeconds, patience / 1e3)) {
      Thread watch = new Thread(() -> await(patience, interrupted, announce), "dualflow-hand-over");
      watch.setDaemon(true);
      watch.start();
    }
  }

  /** Once this has returned, the answer is this JVM's to give. */
  synchronized void finish() {
    finished = true;
  }

  private void await(int millis, BooleanSupplier interrupted, Runnable announce) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      return;
    }
    synchronized (this) {
      if (!finished && !interrupted.getAsBoolean()) {
        announce.run();
        Runtime.getRuntime().halt(EXIT_CODE);
      }
    }
  }
}
