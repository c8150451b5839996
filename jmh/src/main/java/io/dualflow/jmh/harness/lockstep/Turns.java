package io.dualflow.jmh.harness.lockstep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** Leads the forks of one round from their warm-up, through their turns, to their end. */
final class Turns {
  /** Each fork is measured for at least this long. */
  static final double LEAST_SECONDS = 0.4;

  /** Measuring goes on until the machine's noise in a ratio is this share of the resolution. */
  private static final double NOISE_SHARE = 0.5;

  /**
   * It ends at this share of the time that the forks took to start and warm: new ones are then
   * worth more.
   */
  private static final double OF_PREPARATION = 0.7;

  /** So that a cost in one operation of 50 strikes every fork. */
  private static final long WANTED_OPERATIONS = 100;

  /**
   * Quick sides get turns as long as a slow side's call, up to this, so that all see equal noise.
   */
  private static final long LONGEST_TURN_NANOS = 500_000_000;

  /**
   * A call this long evens out the machine's noise by itself, and need not be repeated in reverse.
   */
  private static final long LONE_CALL_NANOS = 3_000_000_000L;

  /** What a fork does without waiting for the others. */
  private interface Step {
    void take(TimedFork fork) throws ForkFailure;
  }

  private final List<TimedFork> forks;
  private final boolean singleShot;
  private final TimeLimits limits;
  private final Random random;
  private final long born;
  private double leastSeconds;

  /** {@code born} is the moment at which the forks were started. */
  Turns(List<TimedFork> forks, boolean singleShot, TimeLimits limits, long born, Random random) {
    this.born = born;
    this.forks = forks;
    this.singleShot = singleShot;
    this.limits = limits;
    this.random = random;
  }

  /**
   * {@code driftCheckSeconds} is how long each fork is measured to show a drift; 0 for no check.
   */
  Round run(double driftCheckSeconds) throws ForkFailure {
    leastSeconds = Math.max(LEAST_SECONDS, driftCheckSeconds);
    sideBySide(fork -> fork.warm(limits.warmupCap()));
    List<Path> workers =
        forks.stream().flatMap(fork -> Stream.ofNullable(fork.onlyWorker())).toList();
    boolean pinned =
        !singleShot
            && forks.size() > 1
            && workers.size() == forks.size()
            && Scheduler.pin(workers, random);
    if (forks.get(0).hasOpenTurns()) {
      takeOpenTurns();
    } else {
      takeFixedTurns();
    }
    List<Round.Result> results = new ArrayList<>();
    for (TimedFork fork : forks) {
      results.add(fork.result());
    }
    return new Round(results, pinned);
  }

  /**
   * Whether a long round has shown a ratio that a round of the usual length would have got wrong.
   */
  boolean drifted() {
    return leastSeconds > 2 * LEAST_SECONDS
        && forks.get(0).hasOpenTurns()
        && forks.stream()
            .anyMatch(fork -> fork.tally().driftsAgainst(forks.get(0).tally(), LEAST_SECONDS));
  }

  /** Single shots go one at a time even when they are not timed, since each may have a timeout. */
  @SuppressWarnings("FutureReturnValueIgnored") // The completion service hands the futures back.
  private void sideBySide(Step step) throws ForkFailure {
    ExecutorService threads =
        Executors.newFixedThreadPool(singleShot ? 1 : Runtime.getRuntime().availableProcessors());
    try {
      CompletionService<TimedFork> steps = new ExecutorCompletionService<>(threads);
      for (TimedFork fork : shuffled()) {
        steps.submit(
            () -> {
              step.take(fork);
              return fork;
            });
      }
      for (int i = 0; i < forks.size(); i++) {
        steps.take().get();
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof ForkFailure failure) {
        throw failure;
      }
      throw new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    } finally {
      threads.shutdownNow();
    }
  }

  private List<TimedFork> shuffled() {
    List<TimedFork> order = new ArrayList<>(forks);
    Collections.shuffle(order, random);
    return order;
  }

  /** Each fork runs the iterations that its options fix, which may differ between two builds. */
  private void takeFixedTurns() throws ForkFailure {
    List<TimedFork> order = shuffled();
    while (!order.isEmpty()) {
      pass(order, 0, false);
      order.removeIf(fork -> !fork.hasFixedTurnsLeft());
      Collections.reverse(order);
    }
  }

  private void takeOpenTurns() throws ForkFailure {
    long longestCall = forks.stream().mapToLong(TimedFork::callNanos).max().orElseThrow();
    long nanos =
        Math.max(forks.get(0).shortestTurnNanos(), Math.min(longestCall, LONGEST_TURN_NANOS));
    boolean longCalls = forks.stream().anyMatch(TimedFork::hasLongCalls);
    long start = System.nanoTime();
    boolean last = longestCall > LONE_CALL_NANOS;
    if (last) {
      pass(shuffled(), nanos, true);
    }
    while (!last) {
      List<TimedFork> order = shuffled();
      long passStart = System.nanoTime();
      pass(order, nanos, false);
      Collections.reverse(order);
      long expectedEnd = 2 * System.nanoTime() - passStart;
      last = isEnough((double) (expectedEnd - start) / 1e9, (double) (expectedEnd - born) / 1e9);
      pass(order, nanos, last && longCalls);
    }
    if (!longCalls) {
      sideBySide(TimedFork::close);
    }
  }

  private boolean isEnough(double measuringSeconds, double roundSeconds) {
    double noise =
        forks.stream()
            .mapToDouble(fork -> fork.tally().noiseAgainst(forks.get(0).tally()))
            .max()
            .orElseThrow();
    return forks.stream().allMatch(fork -> fork.secondsAfterNextTurn() >= leastSeconds)
        && (noise <= NOISE_SHARE * limits.resolution()
            || measuringSeconds
                >= Math.min(
                    limits.longestRound(), OF_PREPARATION * (roundSeconds - measuringSeconds)))
        && (forks.stream().allMatch(fork -> fork.tally().operations() >= WANTED_OPERATIONS)
            || roundSeconds >= limits.longestRound());
  }

  /** Gives each fork one turn. */
  private static void pass(List<TimedFork> order, long nanos, boolean last) throws ForkFailure {
    for (TimedFork fork : order) {
      fork.measure(nanos, last);
    }
  }
}
