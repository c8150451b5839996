package io.dualflow.jmh.harness.gate;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.jmh.harness.compare.Change;
import io.dualflow.jmh.harness.compare.Comparison;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.lockstep.Budget;
import io.dualflow.jmh.harness.lockstep.ForkFailure;
import io.dualflow.jmh.harness.lockstep.Round;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.plan.Subject;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.stats.Verdict;
import io.dualflow.jmh.harness.store.FindingKeys;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The gate against simulated forks. */
class GateTest {
  private static final Row ROW = new Row("a.B.c", Map.of());

  private static final List<Subject> ROWS = List.of(new Subject(ROW, "avgt"));

  private final Random random = new Random(12);

  private boolean steady = true;

  private interface Build {
    Round.Result next() throws ForkFailure;
  }

  /** One fork in ten is disturbed, and runs up to 40% slower throughout. */
  private Build forks(double time, double spread, double answer) {
    return () -> {
      double seconds =
          time
              * Math.exp(spread * random.nextGaussian())
              * (random.nextInt(10) == 0 ? 1 + 0.4 * random.nextDouble() : 1);
      Map<String, Double> findings = Map.of(FindingKeys.LOWER, answer, FindingKeys.UPPER, answer);
      return new Round.Result(
          new Score(ROW, "avgt", 1, List.of(List.of(seconds)), List.of(seconds), findings, "", ""),
          0,
          0,
          1000,
          List.of(),
          new Round.Conduct(steady, 1, true, Double.NaN, ""));
    };
  }

  private Change race(Build base, Build current, double threshold, double budget) {
    return run(
        (subject, withBase, refined, share, patience) ->
            new Round(List.of(base.next(), current.next()), true),
        threshold,
        budget);
  }

  private Change run(Gate.Forks forks, double threshold, double budget) {
    return new Gate(forks, new Rule(threshold), random, line -> {})
        .run(ROWS, ROWS, new Budget(budget))
        .changes()
        .get(0);
  }

  @Test
  void repeatedLooksKeepFalseVerdictsBelowFivePercentEvenWithNoThresholdToHelp() {
    long wrong =
        IntStream.range(0, 1000)
            .filter(
                i ->
                    race(forks(1, 0.05, 1), forks(1, 0.05, 1), 1e-9, 1e6).verdict()
                        != Verdict.INCONCLUSIVE)
            .count();
    assertThat(wrong).isLessThanOrEqualTo(50);
  }

  @Test
  void tenPercentSlowdownIsCaughtDespiteDisturbedForks() {
    long caught =
        IntStream.range(0, 300)
            .filter(
                i ->
                    race(forks(1, 0.02, 1), forks(1.1, 0.02, 1), 0.05, 1e6).verdict()
                        == Verdict.SLOWER)
            .count();
    assertThat(caught).isGreaterThanOrEqualTo(290);
  }

  @Test
  void wrongAnswerFailsHoweverFast() {
    assertThat(race(forks(1, 0, 7), forks(0.1, 0, 8), 0.05, 1e6).verdict())
        .isEqualTo(Verdict.FAILED);
    assertThat(
            race(
                    forks(1, 0, 7),
                    () -> {
                      throw new ForkFailure(1, "threw", "");
                    },
                    0.05,
                    1e6)
                .verdict())
        .isEqualTo(Verdict.FAILED);
  }

  @Test
  void spentBudgetLeavesTheRowInconclusive() {
    Change change = race(forks(1, 0, 1), forks(2, 0, 1), 0.05, 0);
    assertThat(change.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(change.forksNeeded()).isGreaterThan(1);
  }

  @Test
  void changeThatMendsABrokenBasePassesWithAWarning() {
    Gate.Forks forks =
        (subject, withBase, refined, share, patience) -> {
          if (withBase) {
            throw new ForkFailure(0, "threw", "");
          }
          return new Round(List.of(forks(1, 0, 1).next()), true);
        };
    Comparison comparison =
        new Gate(forks, new Rule(0.05), random, line -> {}).run(ROWS, ROWS, new Budget(1e6));
    assertThat(comparison.hasAlarm()).isFalse();
    assertThat(comparison.warnings()).singleElement().asString().contains("the base fails: threw");
  }

  @Test
  void baseThatFailsNowAndThenDoesNotHideASlowdown() {
    int[] count = {0};
    Build flaky =
        () -> {
          if (++count[0] == 3) {
            throw new ForkFailure(0, "threw", "");
          }
          return forks(1, 0.01, 1).next();
        };
    assertThat(race(flaky, forks(9, 0.01, 1), 0.05, 1e6).verdict()).isEqualTo(Verdict.SLOWER);
  }

  @Test
  void forksThatNeverSettleAreNamed() {
    steady = false;
    assertThat(race(forks(1, 0, 1), forks(1, 0, 1), 0.05, 0).note())
        .contains("never became steady");
  }
}
