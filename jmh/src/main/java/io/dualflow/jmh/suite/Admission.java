package io.dualflow.jmh.suite;

import io.dualflow.oracle.machine.Vectors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Refuses a trial that would not measure what its name says. Plain JMH lets options override any
 * annotation, so the fork itself has to look.
 */
final class Admission {
  private static final AtomicBoolean JVM_USED = new AtomicBoolean();

  private Admission() {}

  static void check(BenchmarkParams trial) {
    boolean used = JVM_USED.getAndSet(true);
    if (trial.getBenchmark().endsWith(".cold") && (used || !isOneShot(trial))) {
      throw new IllegalStateException(
          "cold times only the first solve of a fresh fork, which these options rule out; leave it"
              + " out with -e cold, or run it without -wi, -i, -bs, -bm, -t, -opi, -wm, -wmb and"
              + " -f 0");
    }
    if (trial.getParamsKeys().contains("variant")
        && trial.getParam("variant").equals("vector")
        && !Vectors.available()) {
      throw new IllegalStateException(
          "the variant vector needs "
              + Forks.VECTOR_MODULE
              + ", which JMH drops under -jvmArgsPrepend and -f 0");
    }
  }

  private static boolean isOneShot(BenchmarkParams trial) {
    return trial.getMode() == Mode.SingleShotTime
        && trial.getForks() > 0
        && trial.getThreads() == 1
        && trial.getOpsPerInvocation() == 1
        && trial.getWarmup().getCount() == 0
        && trial.getMeasurement().getCount() == 1
        && trial.getMeasurement().getBatchSize() == 1;
  }
}
