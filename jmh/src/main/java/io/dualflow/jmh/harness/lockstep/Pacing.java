package io.dualflow.jmh.harness.lockstep;

import io.dualflow.jmh.harness.plan.JmhOptions;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.util.Optional;

/**
 * How a pair spends its time. JMH's {@code -wi}, {@code -w}, {@code -i} and {@code -r} fix what the
 * pair would otherwise find out.
 *
 * @param warmups the number of warm-up iterations, or {@link #OPEN}
 * @param warmupCap in seconds; NaN to take it from the row's budget
 * @param turns the number of each fork's measured turns, or {@link #OPEN}
 */
public record Pacing(int warmups, long warmupNanos, double warmupCap, int turns, long turnNanos) {
  static final int OPEN = -1;

  private static final long WARMUP_NANOS = 50_000_000;
  private static final long FIXED_WARMUP_NANOS = 1_000_000_000;

  /** Shorter than a neighbour's bursts, and long beside the refilling of the core's caches. */
  private static final long TURN_NANOS = 10_000_000;

  public static Pacing of(JmhOptions options, double warmupCapSeconds) {
    Options user = options.parsed();
    boolean fixed = options.fixesWarmUp();
    return new Pacing(
        user.getWarmupIterations().orElse(fixed ? 1 : OPEN),
        nanos(user.getWarmupTime(), fixed ? FIXED_WARMUP_NANOS : WARMUP_NANOS),
        warmupCapSeconds,
        user.getMeasurementIterations().orElse(OPEN),
        nanos(user.getMeasurementTime(), TURN_NANOS));
  }

  /** A row with {@code share} seconds should still get several pairs if it never settles. */
  double warmupCapNanos(double share) {
    return 1e9 * (Double.isNaN(warmupCap) ? Math.max(2.5, Math.min(15, share / 22)) : warmupCap);
  }

  private static long nanos(Optional<TimeValue> time, long usual) {
    return time.hasValue() ? time.get().convertTo(TimeUnit.NANOSECONDS) : usual;
  }

  /** JMH's options for a fork's first turn. The gate steers the later ones. */
  List<String> firstTurn() {
    return List.of(
        "-wi",
        warmups == 0 ? "0" : "1",
        "-w",
        warmupNanos + "ns",
        "-i",
        "2",
        "-r",
        turnNanos + "ns");
  }
}
