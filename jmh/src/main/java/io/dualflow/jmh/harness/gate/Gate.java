package io.dualflow.jmh.harness.gate;

import io.dualflow.jmh.harness.compare.Change;
import io.dualflow.jmh.harness.compare.Comparison;
import io.dualflow.jmh.harness.compare.RowKey;
import io.dualflow.jmh.harness.lockstep.ForkFailure;
import io.dualflow.jmh.harness.lockstep.Lockstep;
import io.dualflow.jmh.harness.lockstep.Pair;
import io.dualflow.jmh.harness.plan.Subject;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.stats.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** Races two builds. Each round measures one pair of forks for every undecided row. */
public final class Gate {
  /** The budget of a row, unless the user gives one. */
  public static final double SECONDS_PER_ROW = 55;

  /** Measures a pair of forks, as {@link Lockstep#run} does. */
  public interface Course {
    Pair run(Subject subject, boolean withBase, double patience, double share) throws ForkFailure;
  }

  private final Course course;
  private final Rule rule;
  private final Random random;
  private final Consumer<String> progress;

  public Gate(Course course, Rule rule, Random random, Consumer<String> progress) {
    this.course = course;
    this.rule = rule;
    this.random = random;
    this.progress = progress;
  }

  /**
   * Every row gets one pair of forks, which checks its answer; more only while time is left.
   *
   * @param budgetSeconds for all rows together; 0 asks for that first pair alone
   */
  public Comparison run(List<Subject> base, List<Subject> current, double budgetSeconds) {
    long deadline = System.nanoTime() + (long) (Math.min(budgetSeconds, 1e9) * 1e9);
    double share = budgetSeconds > 0 ? budgetSeconds / current.size() : SECONDS_PER_ROW;
    List<RowRace> races =
        current.stream()
            .map(subject -> new RowRace(subject, base.contains(subject), rule, current.size()))
            .toList();
    List<RowRace> open = new ArrayList<>(races);
    for (int round = 1; !open.isEmpty(); round++) {
      progress.accept(
          "round " + round + ": " + open.size() + " of " + races.size() + " rows undecided");
      Collections.shuffle(open, random);
      for (RowRace race : List.copyOf(open)) {
        boolean fits = round == 1 || deadline - System.nanoTime() > race.longestPairNanos();
        if (!fits || !race.runPair(course, share)) {
          open.remove(race);
        }
      }
    }
    List<Change> changes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    races.forEach(race -> changes.addAll(race.finish(warnings::add)));
    base.stream()
        .filter(subject -> !current.contains(subject))
        .map(subject -> new RowKey(subject.row(), subject.mode(), 1, ""))
        .forEach(key -> changes.add(Change.of(key, Verdict.MISSING, "")));
    return new Comparison(changes, warnings);
  }
}
