package io.dualflow.jmh.harness.lockstep;

import io.dualflow.jmh.harness.fork.Steadiness;
import io.dualflow.jmh.harness.fork.TurnResult;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.stats.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Adds up one fork's turns. */
final class Tally {
  /** What JMH allocates in a turn varies by up to about this much. */
  private static final double UNCERTAIN_BYTES = 8192;

  private static final int FEWEST_TURNS = 7;

  /** A ratio has drifted if it moved by this factor beyond its noise. */
  private static final double DRIFT = 1.15;

  private record Counted(double nanos, double operations) {
    double logTime() {
      return Math.log(nanos / operations);
    }
  }

  private final Map<String, List<Double>> memberNanos = new TreeMap<>();
  private final List<Counted> counted = new ArrayList<>();
  private double nanos;
  private double timedOperations;
  private double allOperations;
  private double bytes;
  private int turns;
  private int turnsWithBytes;
  private double turnBytes;
  private double wallNanos;
  private double compilerNanos;

  /**
   * Adds a turn.
   *
   * @param times those of the fork's only worker, if they are known
   * @param holdsTrialFixtures whether its bytes include those of the trial's set-up or tear-down
   */
  void add(TurnResult turn, Scheduler.Times times, boolean holdsTrialFixtures) {
    double timed = turn.nanos() * turn.timedOperations();
    // With a part of a batch the timed span is only a guess, and so would be the wait's share of
    // it.
    boolean exact = turn.timedOperations() % 1 == 0;
    double time =
        exact && times.displaced() > 0 ? Math.min(timed, undisplaced(turn, timed, times)) : timed;
    nanos += time;
    counted.add(new Counted(time, turn.timedOperations()));
    timedOperations += turn.timedOperations();
    if (!holdsTrialFixtures) {
      allOperations += turn.allOperations();
      bytes += turn.bytes();
      turnsWithBytes++;
    }
    wallNanos += (double) turn.wallNanos();
    compilerNanos += (double) turn.compilerNanos();
    turns++;
    turn.members()
        .forEach(
            (name, each) -> memberNanos.computeIfAbsent(name, key -> new ArrayList<>()).add(each));
  }

  /**
   * A worker that never slept took the time that it ran. Of another, it is only known that it was
   * not displaced for the rest of the turn, since a wait may lie outside the timed part.
   */
  private static double undisplaced(TurnResult turn, double timed, Scheduler.Times times) {
    boolean slept = (double) (times.running() + times.displaced()) < timed;
    double left = (double) (slept ? turn.wallNanos() - times.displaced() : times.running());
    return Math.max(left, timed - (double) times.displaced());
  }

  /** A brief turn and a long one show the bytes that any turn takes, for JMH and for fixtures. */
  void calibrate(TurnResult brief, TurnResult lengthy) {
    double more = lengthy.allOperations() - brief.allOperations();
    double each = Math.max(0, lengthy.bytes() - brief.bytes()) / more;
    turnBytes = more > 0 ? Math.max(0, brief.bytes() - each * brief.allOperations()) : 0;
  }

  int turns() {
    return turns;
  }

  /**
   * The standard error of the mean log ratio to another fork; infinite until enough turns show it.
   */
  double noiseAgainst(Tally other) {
    return noiseAgainst(other, Math.min(turns, other.turns));
  }

  private double noiseAgainst(Tally other, int firstTurns) {
    double[] ratios = new double[firstTurns];
    Arrays.setAll(ratios, turn -> counted.get(turn).logTime() - other.counted.get(turn).logTime());
    return ratios.length < FEWEST_TURNS
        ? Double.POSITIVE_INFINITY
        : Math.sqrt(Estimate.variance(ratios) / ratios.length);
  }

  /** Whether the ratio to another fork in about the first seconds differs from that in the rest. */
  boolean driftsAgainst(Tally other, double firstSeconds) {
    int early =
        (int)
            Math.min(
                turns / 2.0, turns * firstSeconds / Math.min(wallSeconds(), other.wallSeconds()));
    double before = logTime(0, early) - other.logTime(0, early);
    double after = logTime(early, turns) - other.logTime(early, turns);
    return Math.abs(after - before) > Math.log(DRIFT) + 2 * noiseAgainst(other, early);
  }

  private double logTime(int from, int to) {
    List<Counted> some = counted.subList(from, to);
    return Math.log(
        some.stream().mapToDouble(Counted::nanos).sum()
            / some.stream().mapToDouble(Counted::operations).sum());
  }

  double wallSeconds() {
    return wallNanos / 1e9;
  }

  boolean jitWasIdle() {
    return Steadiness.isNegligible(compilerNanos, wallNanos);
  }

  long operations() {
    return Math.round(timedOperations);
  }

  double seconds() {
    return nanos / timedOperations / 1e9;
  }

  double bytesPerOperation() {
    return allOperations > 0
        ? Math.max(0, bytes - turnsWithBytes * turnBytes) / allOperations
        : Double.NaN;
  }

  /** JMH's score of the fork, with the tallied times in place of its own. */
  Round.Result result(Score score, List<String> flags, Round.Conduct conduct) {
    List<Score> members = new ArrayList<>();
    memberNanos.forEach(
        (name, times) -> {
          // A member's turns are equally long, so its operations go with the inverse of its times.
          double rate = times.stream().filter(time -> time > 0).mapToDouble(time -> 1 / time).sum();
          Row row = new Row(score.row().benchmark() + ":" + name, score.row().params());
          members.add(score.as(row, times.size() / rate / 1e9, List.of()));
        });
    return new Round.Result(
        score.as(score.row(), seconds(), members),
        bytesPerOperation(),
        UNCERTAIN_BYTES * turnsWithBytes / allOperations,
        operations(),
        flags,
        conduct);
  }
}
