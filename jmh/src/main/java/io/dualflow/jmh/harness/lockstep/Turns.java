package io.dualflow.jmh.harness.lockstep;

import io.dualflow.jmh.harness.fork.Arrival;
import io.dualflow.jmh.harness.fork.Lap;
import io.dualflow.jmh.harness.fork.Steadiness;
import io.dualflow.jmh.harness.fork.Turn;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.solver.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Leads one pair of forks from their warm-up, through their turns, to their end. */
final class Turns {
  /** Past this, forks differ more by their compiled code than by the machine's noise. */
  private static final long USUAL_NANOS = 800_000_000;

  /** So that a cost in one operation of 50 strikes every fork. */
  private static final long WANTED_OPERATIONS = 100;

  /** The most of a row's time that a whole pair may take, to reach that many operations. */
  private static final double LARGEST_SHARE = 1 / 9.0;

  /** The JIT's work counts as a disturbance from this share of a turn. */
  private static final double COMPILING = 0.1;

  private static final Turn BRIEF = new Turn(false, false, 1000);
  private static final Turn LAST = new Turn(false, true, 1000);

  /** A fork, and what is known of it. */
  private static final class Runner {
    final Fork fork;
    final Arrival arrival;
    final Steadiness steadiness = new Steadiness();
    final Tally tally = new Tally();

    /** Only those rounds in which neither fork compiled. */
    final Tally undisturbed = new Tally();

    @Nullable Path worker;
    Pair.@Nullable Result result;

    Runner(Fork fork) throws ForkFailure {
      this.fork = fork;
      arrival = fork.awaitArrival();
    }
  }

  private final List<Runner> runners = new ArrayList<>();
  private final List<Runner> order;
  private final long born = System.nanoTime();
  private final Pacing pacing;
  private final Random random;
  private boolean steady = true;
  private boolean pinned;

  Turns(List<Fork> forks, Pacing pacing, Random random) throws ForkFailure {
    this.pacing = pacing;
    this.random = random;
    for (Fork fork : forks) {
      runners.add(new Runner(fork));
    }
    order = new ArrayList<>(runners);
    Collections.shuffle(order, random);
  }

  /** Measures a row of a timed mode, which has {@code share} seconds for all its pairs. */
  List<Pair.Result> alternate(double share) throws ForkFailure {
    warm(pacing.warmupCapNanos(share));
    boolean threaded =
        runners.stream().anyMatch(one -> one.arrival.threads() > 1 || one.steadiness.isThreaded());
    pinned =
        !threaded && Scheduler.pin(order.stream().map(one -> one.arrival.pid()).toList(), random);
    Turn turn = new Turn(false, false, pacing.turnNanos());
    try (Freezer freezer = new Freezer(threaded)) {
      runners.forEach(runner -> freezer.stop(runner.arrival.pid()));
      for (Runner runner : pacing.warmups() == 0 ? List.<Runner>of() : order) {
        settle(runner, turn, threaded, freezer);
      }
      long start = System.nanoTime();
      do {
        measureRound(turn, freezer);
        Collections.reverse(order);
      } while (wantsMore(System.nanoTime() - start, share));
      runners.forEach(runner -> freezer.resume(runner.arrival.pid()));
    }
    for (Runner runner : runners) {
      runner.fork.give(LAST);
    }
    for (Runner runner : runners) {
      runner.fork.awaitLap();
      finish(runner);
    }
    return results();
  }

  /** Both warm at once, and for equally long, so that neither is the warmer. */
  private void warm(double capNanos) throws ForkFailure {
    Turn turn = new Turn(true, false, pacing.warmupNanos());
    for (int done = 0;
        pacing.warmups() == Pacing.OPEN ? !isWarm(capNanos) : done < pacing.warmups();
        done++) {
      for (Runner runner : order) {
        runner.fork.give(turn);
      }
      for (Runner runner : order) {
        runner.steadiness.add(runner.fork.awaitLap());
      }
    }
  }

  private boolean isWarm(double capNanos) {
    steady = runners.stream().allMatch(runner -> runner.steadiness.isSteady());

    return steady
        || runners.stream().anyMatch(runner -> (double) runner.steadiness.nanos() > capNanos);
  }

  /** Turns that do not count: they show which thread works, and what a turn itself allocates. */
  private void settle(Runner runner, Turn turn, boolean threaded, Freezer freezer)
      throws ForkFailure {
    Map<Path, Scheduler.Times> before = Scheduler.threadsOf(runner.arrival.pid());
    Lap lap = take(runner, turn, freezer);
    Map<Path, Scheduler.Times> after = Scheduler.threadsOf(runner.arrival.pid());
    after.keySet().retainAll(before.keySet());
    after.replaceAll((file, times) -> times.since(before.getOrDefault(file, times)));
    runner.worker =
        threaded
            ? null
            : after.entrySet().stream()
                .max(Comparator.comparingLong(thread -> thread.getValue().running()))
                .map(Map.Entry::getKey)
                .orElse(null);
    if (lap.wallNanos() < 3 * turn.nanos()) {
      Lap lengthy = take(runner, new Turn(false, false, 4 * turn.nanos()), freezer);
      Lap brief = take(runner, BRIEF, freezer);
      runner.tally.calibrate(brief, lengthy);
      runner.undisturbed.calibrate(brief, lengthy);
    }
  }

  private void measureRound(Turn turn, Freezer freezer) throws ForkFailure {
    List<Runnable> ifUndisturbed = new ArrayList<>();
    boolean compiled = false;
    for (Runner runner : order) {
      Scheduler.Times before = timesOf(runner);
      Lap lap = take(runner, turn, freezer);
      Scheduler.Times times = timesOf(runner).since(before);
      runner.tally.add(lap, times);
      ifUndisturbed.add(() -> runner.undisturbed.add(lap, times));
      compiled |= (double) lap.compilerNanos() > COMPILING * (double) lap.wallNanos();
    }
    if (!compiled) {
      ifUndisturbed.forEach(Runnable::run);
    }
  }

  private static Scheduler.Times timesOf(Runner runner) {
    return runner.worker == null ? Scheduler.Times.UNKNOWN : Scheduler.timesOf(runner.worker);
  }

  private static Lap take(Runner runner, Turn turn, Freezer freezer) throws ForkFailure {
    freezer.resume(runner.arrival.pid());
    runner.fork.give(turn);
    Lap lap = runner.fork.awaitLap();
    if (!turn.last()) {
      freezer.stop(runner.arrival.pid());
    }
    return lap;
  }

  private boolean wantsMore(long elapsed, double share) {
    int turns = runners.get(0).tally.turns();
    if (pacing.turns() != Pacing.OPEN) {
      return turns < pacing.turns();
    }
    boolean few = runners.stream().anyMatch(one -> one.tally.operations() < WANTED_OPERATIONS);
    return turns % 2 == 1
        || elapsed < Math.max(USUAL_NANOS, runners.get(0).steadiness.nanos() / 2)
        || (few && (double) (System.nanoTime() - born) < LARGEST_SHARE * share * 1e9);
  }

  /** Measures a single-shot row: each fork runs the iterations that it declares, in turn. */
  List<Pair.Result> shoot() throws ForkFailure {
    try (Freezer freezer = new Freezer(true)) {
      runners.forEach(runner -> freezer.stop(runner.arrival.pid()));
      for (int shot = 1; runners.stream().anyMatch(runner -> runner.result == null); shot++) {
        for (Runner runner : order) {
          if (runner.result == null) {
            shoot(runner, shot, freezer);
          }
        }
        Collections.reverse(order);
      }
    }
    return results();
  }

  private static void shoot(Runner runner, int shot, Freezer freezer) throws ForkFailure {
    int warmups = runner.arrival.warmups();
    Turn turn = new Turn(shot <= warmups, shot >= warmups + runner.arrival.measurements(), 0);
    Lap lap = take(runner, turn, freezer);
    if (!turn.warming() && (shot == 1 || turn.last())) {
      runner.tally.addWithFixtures(lap);
    } else if (!turn.warming()) {
      runner.tally.add(lap, Scheduler.Times.UNKNOWN);
    }
    if (turn.last()) {
      finish(runner);
    }
  }

  private static void finish(Runner runner) throws ForkFailure {
    Score score = runner.fork.awaitEnd();
    if (!(runner.tally.seconds() > 0 && Double.isFinite(runner.tally.seconds()))) {
      throw runner.fork.failure("the fork did no work");
    }
    // Code that keeps the JIT busy in most turns has to pay for it.
    Tally counted =
        2 * runner.undisturbed.turns() >= runner.tally.turns() ? runner.undisturbed : runner.tally;
    runner.result = counted.result(score, runner.fork.flags());
  }

  private List<Pair.Result> results() {
    return runners.stream().map(runner -> Objects.requireNonNull(runner.result)).toList();
  }

  boolean wasSteady() {
    return steady;
  }

  boolean wasPinned() {
    return pinned;
  }
}
