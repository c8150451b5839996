package io.dualflow.jmh.harness.bench;

import io.dualflow.jmh.harness.jmhjson.JoinedForks;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.launch.Side;
import io.dualflow.jmh.harness.lockstep.ForkFailure;
import io.dualflow.jmh.harness.lockstep.HugePages;
import io.dualflow.jmh.harness.lockstep.Memory;
import io.dualflow.jmh.harness.lockstep.Round;
import io.dualflow.jmh.harness.stats.Ratio;
import io.dualflow.jmh.harness.stats.Refinement;
import io.dualflow.jmh.harness.store.Attempt;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.store.Pairing;
import io.dualflow.jmh.harness.text.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One side of a comparison, with what its rounds have given so far. */
final class Rival {
  /** Past this, more rounds would only fill the run folder. */
  private static final int MOST_ROUNDS = 200;

  private final Side side;
  private final List<Round.Result> forks = new ArrayList<>();
  private final Refinement ratios = new Refinement(new ArrayList<>(), new ArrayList<>());
  private final List<Integer> plainRounds = new ArrayList<>();
  private final List<Integer> refinedRounds = new ArrayList<>();
  private final StringBuilder log = new StringBuilder();
  private double peakBytes = Double.NaN;
  private @Nullable String failure;

  Rival(Side side) {
    this.side = side;
  }

  Side side() {
    return side;
  }

  /** Only plain forks give the row's time, so that it means the same in every run. */
  void addFork(Round.Result fork, boolean refined) {
    log.append(fork.conduct().log());
    double peak = fork.conduct().peakBytes();
    peakBytes = peakBytes > peak ? peakBytes : peak;
    if (!refined) {
      forks.add(fork);
    }
  }

  void addRatio(int round, double ratio, boolean refined) {
    (refined ? refinedRounds : plainRounds).add(round);
    (refined ? ratios.refined() : ratios.plain()).add(ratio);
  }

  /** For when the rival to which the ratios refer has failed. */
  void forgetRatios() {
    List.of(plainRounds, refinedRounds, ratios.plain(), ratios.refined()).forEach(List::clear);
  }

  void fail(ForkFailure cause) {
    log.append(cause.log());
    failure = String.valueOf(cause.getMessage());
  }

  int plainForks() {
    return forks.size();
  }

  int rounds() {
    return plainRounds.size() + refinedRounds.size();
  }

  double neededBytes() {
    return Memory.neededBy(side.flags(), peakBytes);
  }

  Ratio ratio() {
    return Ratio.paired(counted());
  }

  private List<Double> counted() {
    return ratios.counts() ? ratios.refined() : ratios.plain();
  }

  boolean wantsMore(Effort effort) {
    return effort.rounds() > 0
        ? rounds() < effort.rounds()
        : rounds() < MOST_ROUNDS && !Ratio.isSettled(counted(), effort.precision());
  }

  boolean wantsRefined(Effort effort, double roundsLeft) {
    return effort.rounds() == 0
        && rounds() > 1
        && ratios.wantsRefined(Ratio.roundsFor(effort.precision(), ratios.plain()), roundsLeft);
  }

  Attempt toAttempt(Rival first, Effort effort) {
    if (failure != null) {
      return new Attempt(List.of(), failure, log.toString());
    }
    boolean refined = ratios.counts();
    List<String> notes = new ArrayList<>();
    if (refined) {
      notes.add(HugePages.note(refinedRounds.size()));
    }
    if (effort.rounds() == 0 && rounds() > 0 && !ratio().isWithin(effort.precision())) {
      notes.add(
          "the budget ended before the ratio was within " + Formats.percent(effort.precision()));
    }
    Pairing pairing =
        new Pairing(
            side.subject().mode(),
            first.side.subject().row(),
            List.copyOf(refined ? refinedRounds : plainRounds),
            List.copyOf(counted()));
    return new Attempt(List.of(score()), null, log.toString(), notes, List.of(pairing));
  }

  private Score score() {
    List<JoinedForks.Fork> entries = new ArrayList<>();
    for (Round.Result fork : forks) {
      Round.Conduct conduct = fork.conduct();
      // In a short turn, what JMH itself allocates would swamp the bytes of a few operations.
      Map<String, Double> corrected =
          conduct.shortTurns() ? Map.of(FindingKeys.BYTES, fork.bytes()) : Map.of();
      entries.add(
          new JoinedForks.Fork(fork.score(), conduct.turns(), conduct.shortTurns(), corrected));
    }
    long steady = forks.stream().filter(fork -> fork.conduct().steady()).count();
    boolean isSteady = 2 * steady > forks.size();
    JoinedForks joined = new JoinedForks(entries, side.flags());
    // A warm-up of a fixed length is not tested, and so is not called steady.
    if (!isSteady || (forks.get(0).conduct().shortTurns() && side.askedWarmup().isAllOpen())) {
      joined.add(FindingKeys.STEADY, isSteady ? 1 : 0);
    }
    return joined.toScore().withParams(side.subject().row().params());
  }
}
