package io.dualflow.jmh.harness.lockstep;

import io.dualflow.jmh.harness.fork.Lap;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Adds up one fork's turns. */
final class Tally {
  /** What JMH allocates in a turn varies by up to about this much. */
  private static final double UNCERTAIN_BYTES = 8192;

  private final Map<String, List<Double>> memberNanos = new TreeMap<>();
  private double nanos;
  private double timedOperations;
  private double allOperations;
  private double bytes;
  private int turns;
  private double turnBytes;

  /** {@code times} are those of the fork's only worker in this turn, if they are known. */
  void add(Lap lap, Scheduler.Times times) {
    double timed = lap.nanos() * lap.timedOperations();
    // With a part of a batch the timed span is only a guess, and so would be the wait's share of
    // it.
    boolean exact = lap.timedOperations() % 1 == 0;
    nanos +=
        exact && times.displaced() > 0 ? Math.min(timed, undisplaced(lap, timed, times)) : timed;
    timedOperations += lap.timedOperations();
    allOperations += lap.allOperations();
    bytes += lap.bytes();
    turns++;
    lap.members()
        .forEach(
            (name, time) -> memberNanos.computeIfAbsent(name, key -> new ArrayList<>()).add(time));
  }

  /**
   * A worker that never slept took the time that it ran. Of another, it is only known that it was
   * not displaced for the rest of the turn, since a wait may lie outside the timed part.
   */
  private static double undisplaced(Lap lap, double timed, Scheduler.Times times) {
    boolean slept = (double) (times.running() + times.displaced()) < timed;
    double left = (double) (slept ? lap.wallNanos() - times.displaced() : times.running());
    return Math.max(left, timed - (double) times.displaced());
  }

  /** A single shot that held the trial's set-up or tear-down, whose bytes cannot be told apart. */
  void addWithFixtures(Lap lap) {
    add(lap, Scheduler.Times.UNKNOWN);
    bytes -= lap.bytes();
    allOperations -= lap.allOperations();
  }

  /** A brief turn and a long one show the bytes that any turn takes, for JMH and for fixtures. */
  void calibrate(Lap brief, Lap lengthy) {
    double more = lengthy.allOperations() - brief.allOperations();
    double each = Math.max(0, lengthy.bytes() - brief.bytes()) / more;
    turnBytes = more > 0 ? Math.max(0, brief.bytes() - each * brief.allOperations()) : 0;
  }

  int turns() {
    return turns;
  }

  long operations() {
    return Math.round(timedOperations);
  }

  double seconds() {
    return nanos / timedOperations / 1e9;
  }

  double bytesPerOperation() {
    return allOperations > 0 ? Math.max(0, bytes - turns * turnBytes) / allOperations : Double.NaN;
  }

  /** JMH's score of the fork, with the tallied times in place of its own. */
  Pair.Result result(Score score, List<String> flags) {
    List<Score> members = new ArrayList<>();
    memberNanos.forEach(
        (name, times) -> {
          // A member's turns are equally long, so its operations go with the inverse of its times.
          double rate = times.stream().filter(time -> time > 0).mapToDouble(time -> 1 / time).sum();
          Row row = new Row(score.row().benchmark() + ":" + name, score.row().params());
          members.add(score.as(row, times.size() / rate / 1e9, List.of()));
        });
    return new Pair.Result(
        score.as(score.row(), seconds(), members),
        bytesPerOperation(),
        UNCERTAIN_BYTES * turns / allOperations,
        operations(),
        flags);
  }
}
