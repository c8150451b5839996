package io.dualflow.jmh.harness.gate;

import io.dualflow.jmh.harness.launch.Build;
import io.dualflow.jmh.harness.launch.Side;
import io.dualflow.jmh.harness.lockstep.Budget;
import io.dualflow.jmh.harness.lockstep.ForkFailure;
import io.dualflow.jmh.harness.lockstep.HugePages;
import io.dualflow.jmh.harness.lockstep.Lockstep;
import io.dualflow.jmh.harness.lockstep.Patience;
import io.dualflow.jmh.harness.lockstep.Round;
import io.dualflow.jmh.harness.lockstep.TimeLimits;
import io.dualflow.jmh.harness.plan.JmhOptions;
import io.dualflow.jmh.harness.plan.Planner;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.plan.Subject;
import io.dualflow.jmh.harness.stats.Rule;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * The base and the new build of a gate, with the rows that each has.
 *
 * @param sideOf says how a build's row is started
 */
public record TwoBuilds(
    Build base,
    Build current,
    List<Subject> baseSubjects,
    List<Subject> subjects,
    BiFunction<Build, Subject, Side> sideOf) {

  /** Most rows are decided by this many pairs. */
  private static final int USUAL_PAIRS = 9;

  /** The builds of any project, with the rows that they declare. */
  public static TwoBuilds ofAnyProject(Build base, Build current, Planner planner) {
    List<Row> rows = planner.rows(current.benchmarks(), Planner.Defaults.DECLARED);
    List<Row> baseRows = planner.rows(base.benchmarks(), Planner.Defaults.DECLARED);
    planner.check(current.benchmarks(), rows.isEmpty() ? baseRows : rows);
    return new TwoBuilds(
        base,
        current,
        planner.inModes(baseRows, base.benchmarks()),
        planner.inModes(rows, current.benchmarks()),
        (build, subject) -> Side.of(build, subject, planner.options()));
  }

  /** Refuses the options of JMH that no gate can follow, and tells of those that it ignores. */
  public static void checkOptions(JmhOptions options, Consumer<String> notices) {
    if (options.isUnforked()) {
      throw JmhOptions.refusal("-f", "the gate needs forks");
    }
    if (options.parsed().getForkCount().hasValue()) {
      notices.accept(
          "JMH's -f is ignored: the gate adds forks until the rows are decided; limit it with"
              + " --budget");
    }
    Lockstep.checkOptions(options, notices);
  }

  /** {@code warmupCap} is in seconds, or NaN to take it from a row's budget. */
  public Gate.Forks inLockstep(
      Rule rule, Budget budget, double warmupCap, Consumer<String> notices) {
    Lockstep lockstep = new Lockstep(false, notices);
    return new Gate.Forks() {
      @Override
      public Round run(
          Subject subject, boolean withBase, boolean refined, double share, Patience patience)
          throws ForkFailure {
        List<Side> sides = withBase ? both(subject) : List.of(sideOf.apply(current, subject));
        TimeLimits limits = TimeLimits.of(share, 2, USUAL_PAIRS, warmupCap, rule.threshold());
        boolean isFirstLook = budget.seconds() < 2 * subjects.size() * limits.driftCheck();
        return lockstep.run(
            sides, refined, isFirstLook ? limits.withoutDriftCheck() : limits, patience);
      }

      @Override
      public boolean canRefine(Subject subject) {
        return HugePages.suit(both(subject));
      }
    };
  }

  private List<Side> both(Subject subject) {
    return List.of(sideOf.apply(base, subject), sideOf.apply(current, subject));
  }
}
