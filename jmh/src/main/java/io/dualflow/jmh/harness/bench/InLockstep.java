package io.dualflow.jmh.harness.bench;

import io.dualflow.jmh.harness.launch.Side;
import io.dualflow.jmh.harness.lockstep.Lockstep;
import io.dualflow.jmh.harness.store.Attempt;
import io.dualflow.jmh.harness.store.Manifest;
import java.util.List;
import java.util.function.Consumer;

/** Measures rivals in turns, round after round. */
public final class InLockstep implements Measuring {
  private final Effort effort;
  private final boolean pairsRivals;
  private final Lockstep lockstep;
  private int lastRound;

  /** {@code earlier} are the rows that a resumed run has, whose rounds keep their numbers. */
  public InLockstep(
      Effort effort, boolean pairsRivals, List<Manifest.Ended> earlier, Consumer<String> notices) {
    this.effort = effort;
    this.pairsRivals = pairsRivals;
    lockstep = new Lockstep(true, notices);
    lastRound =
        earlier.stream()
            .flatMap(ended -> ended.pairings().stream())
            .flatMap(pairing -> pairing.rounds().stream())
            .reduce(0, Math::max);
  }

  @Override
  public boolean pairsRivals() {
    return pairsRivals;
  }

  @Override
  public double longestSeconds(List<Side> sides, double seconds) {
    double allowed = allowed(sides, seconds);
    double round = lockstep.roundSeconds(sides, RivalRounds.limits(sides, effort, allowed));
    if (effort.rounds() > 0 && !effort.budget().isGiven()) {
      return effort.rounds() * round;
    }
    int most = sides.size() == 1 ? RivalRounds.roundsAlone(sides.get(0), effort) : effort.rounds();
    double budgeted = Math.max(allowed, effort.budget().leastRounds() * round);
    return most > 0 ? Math.min(most * round, budgeted) : budgeted;
  }

  @Override
  public List<Attempt> measure(List<Side> sides, double seconds, Consumer<String> status) {
    return new RivalRounds(sides, lockstep, effort, allowed(sides, seconds), () -> ++lastRound)
        .run(status);
  }

  private static double allowed(List<Side> sides, double seconds) {
    return Double.isNaN(seconds) ? Effort.SECONDS_PER_ROW * sides.size() : seconds;
  }
}
