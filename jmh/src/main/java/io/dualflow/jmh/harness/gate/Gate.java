package io.dualflow.jmh.harness.gate;

import io.dualflow.jmh.harness.compare.Change;
import io.dualflow.jmh.harness.compare.Comparison;
import io.dualflow.jmh.harness.compare.RowKey;
import io.dualflow.jmh.harness.lockstep.Budget;
import io.dualflow.jmh.harness.lockstep.Deadline;
import io.dualflow.jmh.harness.lockstep.ForkFailure;
import io.dualflow.jmh.harness.lockstep.Lockstep;
import io.dualflow.jmh.harness.lockstep.Patience;
import io.dualflow.jmh.harness.lockstep.Round;
import io.dualflow.jmh.harness.plan.Subject;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.stats.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** Compares two builds. Each round measures one pair of forks for every undecided row. */
public final class Gate {
  /** The budget of a row, unless the user gives one. */
  public static final double SECONDS_PER_ROW = 55;

  /** Measures the forks of a row, as {@link Lockstep#run} does. */
  public interface Forks {
    /** The base's fork comes first. Without it, the new side only shows that it works. */
    Round run(Subject subject, boolean withBase, boolean refined, double share, Patience patience)
        throws ForkFailure;

    /** Whether the row can have refined rounds. */
    default boolean canRefine(Subject subject) {
      return false;
    }
  }

  private final Forks forks;
  private final Rule rule;
  private final Random random;
  private final Consumer<String> progress;

  public Gate(Forks forks, Rule rule, Random random, Consumer<String> progress) {
    this.forks = forks;
    this.rule = rule;
    this.random = random;
    this.progress = progress;
  }

  /** Every row gets one pair of forks, which checks its answer; more only as the budget allows. */
  public Comparison run(List<Subject> base, List<Subject> current, Budget budget) {
    double seconds = budget.secondsOr(SECONDS_PER_ROW * current.size());
    double share = seconds > 0 ? seconds / current.size() : SECONDS_PER_ROW;
    Deadline deadline = Deadline.in(seconds);
    List<RowRounds> rows =
        current.stream()
            .map(one -> new RowRounds(one, base.contains(one), rule, current.size(), share))
            .toList();
    List<RowRounds> open = new ArrayList<>(rows);
    for (int round = 1; !open.isEmpty(); round++) {
      Collections.shuffle(open, random);
      boolean announced = false;
      for (RowRounds row : List.copyOf(open)) {
        if (round > budget.leastRounds() && deadline.secondsLeft() < row.pairSeconds()) {
          open.remove(row);
          continue;
        }
        if (!announced) {
          progress.accept(
              "round " + round + ": " + open.size() + " of " + rows.size() + " rows undecided");
          announced = true;
        }
        if (!row.runPair(forks, deadline.secondsLeft() / open.size())) {
          open.remove(row);
        }
      }
    }
    List<Change> changes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    rows.forEach(row -> changes.addAll(row.finish(warnings::add)));
    base.stream()
        .filter(subject -> !current.contains(subject))
        .map(subject -> new RowKey(subject.row(), subject.mode(), 1, ""))
        .forEach(key -> changes.add(Change.of(key, Verdict.MISSING, "")));
    return new Comparison(changes, warnings);
  }
}
