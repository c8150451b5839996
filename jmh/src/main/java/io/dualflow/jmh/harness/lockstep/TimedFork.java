package io.dualflow.jmh.harness.lockstep;

import io.dualflow.jmh.harness.fork.Schedule;
import io.dualflow.jmh.harness.fork.Steadiness;
import io.dualflow.jmh.harness.fork.Turn;
import io.dualflow.jmh.harness.fork.TurnResult;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.launch.Jvm;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fork within its round: its warm-up, its turns and their tally. It stands still between turns.
 */
final class TimedFork {
  /**
   * Long enough for the process's clock, which ticks every 10 ms, to show a second thread's work.
   */
  private static final Turn OBSERVED = new Turn(true, false, 80_000_000);

  private static final Turn BRIEF = new Turn(true, false, 1000);
  private static final Turn CLOSING = new Turn(false, true, 1000);

  /** From this length on, a call is too dear to make once more for bookkeeping. */
  private static final long LONG_CALL_NANOS = 200_000_000;

  private final Fork fork;
  private final long pid;
  private final Pacing pacing;
  private final List<String> flags;
  private final Freezer freezer;
  private final Steadiness steadiness = new Steadiness();
  private final Tally tally = new Tally();

  private int taken;
  private long callNanos;
  private boolean steady = true;

  private @Nullable Path worker;
  private double peakBytes = Double.NaN;

  TimedFork(Fork fork, long pid, Pacing pacing, List<String> flags, Freezer freezer) {
    this.fork = fork;
    this.pid = pid;
    this.pacing = pacing;
    this.flags = flags;
    this.freezer = freezer;
  }

  /** Warms the fork, and learns on the way which of its threads work. */
  void warm(double capSeconds) throws ForkFailure {
    Turn turn = new Turn(true, false, pacing.warmup().nanos());
    int count = pacing.warmup().count();
    if (count != Schedule.OPEN) {
      for (int i = 1; i <= count; i++) {
        // The first turn holds the set-up, whose threads say nothing about the timed code.
        steadiness.add(i == count && i > 1 ? observe(turn) : take(turn));
      }
    } else {
      do {
        steadiness.add(hasLongCalls() ? observe(turn) : take(turn));
        steady = steadiness.isSteady();
      } while (!steady && (double) (steadiness.nanos() + callNanos) < 1e9 * capSeconds);
    }
    if (pacing.isSteered() && count != 0 && !hasLongCalls()) {
      // A brief turn and a long one show what a turn itself allocates.
      TurnResult lengthy = observe(OBSERVED);
      TurnResult brief = callNanos < OBSERVED.nanos() / 2 ? take(BRIEF) : lengthy;
      tally.calibrate(brief, lengthy);
    }
    worker = steadiness.isThreaded() ? null : worker;
    freezer.stop(pid);
  }

  private TurnResult observe(Turn turn) throws ForkFailure {
    Scheduler.Snapshot before = Scheduler.snapshot(pid);
    TurnResult measured = take(turn);
    worker = Scheduler.onlyWorker(before, Scheduler.snapshot(pid));

    return measured;
  }

  private TurnResult take(Turn turn) throws ForkFailure {
    fork.give(turn);
    TurnResult measured = fork.awaitResult();
    // With batches or several operations a call, only a turn that ran over shows a call's length.
    boolean ranOver =
        taken++ > 0 && measured.wallNanos() > 2 * Math.max(turn.nanos(), OBSERVED.nanos());
    callNanos =
        ranOver
            ? measured.wallNanos()
            : (long) Math.min(measured.nanos(), (double) measured.wallNanos());
    return measured;
  }

  /** The only thread that works; null if several do, or if that is not known. */
  @Nullable Path onlyWorker() {
    return worker;
  }

  /**
   * Takes a measured turn.
   *
   * @param nanos its length, unless the pacing fixes the turns
   * @param last whether the fork ends with it, unless the pacing fixes the turns
   */
  void measure(long nanos, boolean last) throws ForkFailure {
    Turn turn =
        hasOpenTurns()
            ? new Turn(false, last, nanos)
            : new Turn(false, tally.turns() + 1 >= pacing.turns().count(), pacing.turns().nanos());
    boolean holdsTrialFixtures = taken == 0 || turn.last();
    if (turn.last()) {
      peakBytes = Memory.peakBytes(pid);
    }
    Path thread = holdsTrialFixtures ? null : worker;
    Scheduler.Times before = Scheduler.timesOf(thread);
    freezer.resume(pid);
    TurnResult measured = take(turn);
    tally.add(measured, Scheduler.timesOf(thread).since(before), holdsTrialFixtures);
    if (turn.last()) {
      fork.awaitEnd();
    } else {
      freezer.stop(pid);
    }
  }

  Tally tally() {
    return tally;
  }

  /** About how long the fork will have been measured after one more turn. */
  double secondsAfterNextTurn() {
    return tally.wallSeconds() * (tally.turns() + 1) / tally.turns();
  }

  /** Lets the fork tear its trial down, in a turn that does not count. */
  void close() throws ForkFailure {
    peakBytes = Memory.peakBytes(pid);
    freezer.resume(pid);
    take(CLOSING);
  }

  /** Waits for the fork's end. */
  Round.Result result() throws ForkFailure {
    Score score = fork.awaitEnd();
    if (!(tally.seconds() > 0 && Double.isFinite(tally.seconds()))) {
      throw fork.failure("the fork did no work");
    }
    // A few long calls cannot show that their time has settled, but the JIT can be seen to be idle.
    boolean warm = steady || (hasLongCalls() && tally.jitWasIdle());
    return tally.result(
        score,
        Stream.concat(Jvm.inheritedFlags(System.getenv()).stream(), flags.stream()).toList(),
        new Round.Conduct(warm, tally.turns(), hasOpenTurns(), peakBytes, fork.log()));
  }

  boolean hasOpenTurns() {
    return pacing.turns().count() == Schedule.OPEN;
  }

  boolean hasFixedTurnsLeft() {
    return tally.turns() < pacing.turns().count();
  }

  boolean hasLongCalls() {
    return callNanos > LONG_CALL_NANOS;
  }

  long callNanos() {
    return callNanos;
  }

  long shortestTurnNanos() {
    return pacing.turns().nanos();
  }
}
