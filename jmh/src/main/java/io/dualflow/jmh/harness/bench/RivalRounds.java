package io.dualflow.jmh.harness.bench;

import io.dualflow.jmh.harness.launch.Side;
import io.dualflow.jmh.harness.lockstep.Deadline;
import io.dualflow.jmh.harness.lockstep.ForkFailure;
import io.dualflow.jmh.harness.lockstep.HugePages;
import io.dualflow.jmh.harness.lockstep.Lockstep;
import io.dualflow.jmh.harness.lockstep.Memory;
import io.dualflow.jmh.harness.lockstep.Patience;
import io.dualflow.jmh.harness.lockstep.Round;
import io.dualflow.jmh.harness.lockstep.TimeLimits;
import io.dualflow.jmh.harness.plan.Rivals;
import io.dualflow.jmh.harness.stats.Ratio;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.store.Attempt;
import io.dualflow.jmh.harness.text.Formats;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/** Adds rounds to one group of rivals until each ratio to the first is precise, or time is up. */
final class RivalRounds {
  /** Rows whose forks differ by a few percent need about this many rounds. */
  private static final int USUAL_ROUNDS = 20;

  private final Lockstep lockstep;
  private final Effort effort;
  private final TimeLimits limits;
  private final Deadline deadline;
  private final IntSupplier roundNumbers;
  private final List<Rival> all;
  private final List<Rival> working;
  private double secondsPerFork;
  private int forksRun;

  /** {@code roundNumbers} gives each round a number that no other round of the run has. */
  RivalRounds(
      List<Side> sides,
      Lockstep lockstep,
      Effort effort,
      double seconds,
      IntSupplier roundNumbers) {
    this.lockstep = lockstep;
    this.effort = effort;
    this.roundNumbers = roundNumbers;
    limits = limits(sides, effort, seconds);
    deadline = Deadline.in(seconds);
    all = sides.stream().map(Rival::new).toList();
    working = new ArrayList<>(all);
  }

  /** A budget too small for a second round must not cut the warm-up of the first. */
  static TimeLimits limits(List<Side> sides, Effort effort, double seconds) {
    TimeLimits limits =
        TimeLimits.of(
            Math.max(seconds, (double) Effort.SECONDS_PER_ROW * sides.size()),
            sides.size(),
            USUAL_ROUNDS,
            effort.warmupCap(),
            // A single round is as uncertain as its forks differ, however long it is measured.
            effort.rounds() == 1 ? Rule.ONE_FORK_NOISE - 1 : effort.precision());
    boolean isFirstLook = effort.rounds() == 1 || seconds < sides.size() * limits.driftCheck();
    return isFirstLook ? limits.withoutDriftCheck() : limits;
  }

  /** The rounds of a row without rivals, which has no ratio to make precise. */
  static int roundsAlone(Side side, Effort effort) {
    return effort.rounds() > 0 ? effort.rounds() : side.plainForks();
  }

  /** Measures the sides, and gives their attempts in their order. */
  List<Attempt> run(Consumer<String> status) {
    int discarded = all.get(0).side().options().parsed().getWarmupForkCount().orElse(0);
    for (int round = 1; !working.isEmpty(); round++) {
      status.accept("round " + round + widestInterval());
      if (!runRound(round > discarded)) {
        break;
      }
    }
    return all.stream()
        .map(rival -> rival.toAttempt(working.isEmpty() ? rival : working.get(0), effort))
        .toList();
  }

  private String widestInterval() {
    return working.stream()
        .filter(rival -> rival.rounds() > 1)
        .map(Rival::ratio)
        .max(Comparator.comparingDouble(Ratio::halfWidth))
        .filter(ratio -> ratio.isWithin(1))
        .map(ratio -> ", within " + Formats.percent(Math.expm1(ratio.halfWidth())))
        .orElse("");
  }

  /** Gives a fork to each rival that needs one, and says whether there was any, and time for it. */
  private boolean runRound(boolean counts) {
    Rival first = working.get(0);
    if (working.size() == 1) {
      return first.plainForks() < roundsAlone(first.side(), effort)
          && runTogether(List.of(first), false, first.plainForks(), counts);
    }
    List<Rival> open = working.stream().skip(1).filter(rival -> rival.wantsMore(effort)).toList();
    double roundsLeft = deadline.secondsLeft() / (secondsPerFork * (1 + open.size()));
    boolean ran = false;
    for (List<Rival> alike : Rivals.split(open, rival -> wantsRefined(rival, roundsLeft))) {
      boolean refined = wantsRefined(alike.get(0), roundsLeft);
      for (List<Rival> others :
          Memory.groups(first, alike, Rival::neededBytes, Memory.available())) {
        int had = others.stream().mapToInt(Rival::rounds).min().orElseThrow();
        ran |=
            runTogether(
                Stream.concat(Stream.of(first), others.stream()).toList(), refined, had, counts);
        if (!working.contains(first)) {
          return true;
        }
      }
    }
    return ran;
  }

  private boolean wantsRefined(Rival rival, double roundsLeft) {
    return rival.wantsRefined(effort, roundsLeft)
        && HugePages.suit(List.of(working.get(0).side(), rival.side()));
  }

  private boolean runTogether(List<Rival> rivals, boolean refined, int roundsHad, boolean counts) {
    if (!effort.owesRound(roundsHad) && deadline.secondsLeft() < secondsPerFork * rivals.size()) {
      return false;
    }
    long start = System.nanoTime();
    List<Round.Result> forks;
    try {
      List<Side> sides = rivals.stream().map(Rival::side).toList();
      forks = lockstep.run(sides, refined, limits, Patience.unlimited()).forks();
    } catch (ForkFailure failure) {
      Rival failed = rivals.get(failure.side());
      failed.fail(failure);
      working.remove(failed);
      if (failure.side() == 0) {
        working.forEach(Rival::forgetRatios);
      }
      return true;
    }
    secondsPerFork =
        (secondsPerFork * forksRun + Deadline.secondsSince(start)) / (forksRun + rivals.size());
    forksRun += rivals.size();
    int round = roundNumbers.getAsInt();
    for (int i = 0; counts && i < rivals.size(); i++) {
      rivals.get(i).addFork(forks.get(i), refined);
      if (i > 0) {
        double ratio = forks.get(i).score().seconds() / forks.get(0).score().seconds();
        rivals.get(i).addRatio(round, ratio, refined);
      }
    }
    return true;
  }
}
