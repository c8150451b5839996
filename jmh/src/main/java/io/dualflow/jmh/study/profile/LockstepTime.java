package io.dualflow.jmh.study.profile;

import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.harness.bench.Effort;
import io.dualflow.jmh.harness.bench.InLockstep;
import io.dualflow.jmh.harness.bench.Measuring;
import io.dualflow.jmh.harness.bench.RunProgress;
import io.dualflow.jmh.harness.io.Cleanup;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.launch.Build;
import io.dualflow.jmh.harness.launch.ClassPaths;
import io.dualflow.jmh.harness.launch.Side;
import io.dualflow.jmh.harness.lockstep.Budget;
import io.dualflow.jmh.harness.lockstep.Deadline;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.stats.Ratio;
import io.dualflow.jmh.harness.store.Attempt;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Json;
import io.dualflow.jmh.study.input.Inputs;
import io.dualflow.jmh.study.input.OwnForks;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A solve's warm time from forks of its own, which took turns with those of its rivals. Solves that
 * share a JVM share its compiled code, and so their times there depend on their order.
 *
 * @param ratio its time over that of the first rival
 */
public record LockstepTime(double seconds, Ratio ratio, List<String> notes) {
  private static final double PRECISION = 0.05;

  Object json() {
    Map<String, @Nullable Object> json = ratio.json();
    json.putAll(Json.object("seconds", seconds, "note", String.join("; ", notes)));
    return json;
  }

  /** Times the rows of {@link OwnSuites#TRIAL}. The list is empty if one of them fails. */
  public static List<LockstepTime> of(
      List<Row> rows, Inputs inputs, Budget budget, RunProgress progress) {
    List<Attempt> attempts;
    try (Cleanup cleanup = new Cleanup()) {
      Build build = new Build(ClassPaths.own(), cleanup);
      List<Side> sides = rows.stream().map(row -> OwnForks.solve(build, row, inputs)).toList();
      Measuring measuring =
          new InLockstep(
              new Effort(PRECISION, budget, 0, Double.NaN), true, List.of(), progress::notice);
      double longest = measuring.longestSeconds(sides, budget.seconds());
      progress.announce(
          "timing them in turns, which may take up to about " + Formats.span(longest));
      Deadline end = Deadline.in(longest);
      attempts =
          measuring.measure(
              sides, budget.seconds(), status -> progress.update(status, end.secondsLeft()));
    }
    List<LockstepTime> times = new ArrayList<>();
    for (Attempt attempt : attempts) {
      if (attempt.error() != null) {
        progress.notice("a fork failed, so the times are single runs: " + attempt.error());
        return List.of();
      }
      Score score = attempt.scores().get(0);
      List<String> notes = new ArrayList<>(FindingKeys.notes(score.secondary()));
      notes.addAll(attempt.notes());
      times.add(new LockstepTime(score.seconds(), attempt.pairings().get(0).toFirst(), notes));
    }
    return times;
  }
}
