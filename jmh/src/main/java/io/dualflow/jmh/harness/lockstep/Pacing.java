package io.dualflow.jmh.harness.lockstep;

import io.dualflow.jmh.harness.fork.Schedule;
import io.dualflow.jmh.harness.launch.Side;
import java.util.List;

/**
 * How one fork spends its time. A count that is open is found out while the fork runs.
 *
 * @param turns the measured iterations
 */
record Pacing(Schedule warmup, Schedule turns) {
  private static final Schedule UNTIL_STEADY = new Schedule(Schedule.OPEN, 50_000_000);
  private static final Schedule ONE_SECOND = new Schedule(1, 1_000_000_000);

  /** Shorter than a neighbour's bursts, and long beside the refilling of the core's caches. */
  private static final Schedule SHORT_TURNS = new Schedule(Schedule.OPEN, 10_000_000);

  /** Short turns, unless JMH's {@code -wi}, {@code -w}, {@code -i} or {@code -r} say otherwise. */
  static Pacing inShortTurns(Side side, boolean optionsAsInJmh) {
    Schedule warmup = side.askedWarmup();
    Schedule turns = side.askedMeasurement();
    if (optionsAsInJmh) {
      return new Pacing(
          warmup.isAllOpen() ? UNTIL_STEADY : side.plainWarmup(),
          turns.isAllOpen() ? SHORT_TURNS : side.plainMeasurement());
    }
    return new Pacing(
        warmup.isAllOpen() ? UNTIL_STEADY : warmup.orElse(ONE_SECOND), turns.orElse(SHORT_TURNS));
  }

  /**
   * The iterations that the benchmark declares. If they would leave time for only a few rounds,
   * there are fewer of them, but a measured one always keeps its length.
   */
  static Pacing inWholeIterations(Side side, int sides, TimeLimits limits) {
    Schedule warmup = side.plainWarmup();
    Schedule turns = side.plainMeasurement();
    double allowed = limits.longestRound();
    if (side.subject().isSingleShot() || warmup.seconds() + sides * turns.seconds() <= allowed) {
      return new Pacing(warmup, turns);
    }
    if (side.askedWarmup().isAllOpen() && warmup.seconds() > limits.warmupCap()) {
      long cap = Math.max(1, (long) (1e9 * limits.warmupCap()));
      warmup = new Schedule((int) Math.max(1, cap / warmup.nanos()), Math.min(cap, warmup.nanos()));
    }
    if (side.askedMeasurement().count() == Schedule.OPEN) {
      double fitting = (allowed - warmup.seconds()) * 1e9 / sides / (double) turns.nanos();
      turns = new Schedule((int) Math.max(1, Math.min(turns.count(), fitting)), turns.nanos());
    }
    return new Pacing(warmup, turns);
  }

  /** Whether the turns must change the fork's iterations while it runs. */
  boolean isSteered() {
    return warmup.count() == Schedule.OPEN || turns.count() == Schedule.OPEN;
  }

  /** JMH's options for the fork. Of a steered one they fix only the first turn. */
  List<String> jmhOptions() {
    return List.of(
        "-f",
        "1",
        "-wf",
        "0",
        "-wm",
        "INDI",
        "-wi",
        Integer.toString(warmup.count() == Schedule.OPEN ? 1 : warmup.count()),
        "-w",
        time(warmup.nanos()),
        "-i",
        Integer.toString(turns.count() == Schedule.OPEN ? 2 : turns.count()),
        "-r",
        time(turns.nanos()));
  }

  /** JMH reads the number of a time as an {@code int}, which holds only 2 s of nanoseconds. */
  private static String time(long nanos) {
    return nanos > 0 && nanos % 1_000_000_000 == 0
        ? nanos / 1_000_000_000 + "s"
        : nanos % 1_000_000 == 0 || nanos > Integer.MAX_VALUE
            ? nanos / 1_000_000 + "ms"
            : nanos + "ns";
  }
}
