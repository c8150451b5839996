package io.dualflow.jmh.harness.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualflow.jmh.harness.compare.Change;
import io.dualflow.jmh.harness.io.Processes;
import io.dualflow.jmh.harness.run.FindingKeys;
import io.dualflow.jmh.harness.run.Jmh;
import io.dualflow.jmh.harness.run.Row;
import io.dualflow.jmh.harness.run.Score;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.stats.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The gate against simulated forks. */
class GateTest {
  private static final Row ROW = new Row("a.B.c", Map.of());

  private final Random random = new Random(12);

  /** One fork in ten is disturbed, and runs up to 40% slower throughout. */
  private Gate.Contestant forks(double time, double spread, double answer) {
    return row -> {
      double seconds =
          time
              * Math.exp(spread * random.nextGaussian())
              * (random.nextInt(10) == 0 ? 1 + 0.4 * random.nextDouble() : 1);
      Map<String, Double> findings = Map.of(FindingKeys.LOWER, answer, FindingKeys.UPPER, answer);
      return new Jmh.Attempt(
          List.of(
              new Score(
                  row, "avgt", 1, List.of(List.of(seconds)), List.of(seconds), findings, "", "")),
          null,
          "");
    };
  }

  private Change race(
      Gate.Contestant base, Gate.Contestant current, double threshold, double budget) {
    return new Gate(base, current, new Rule(threshold), random, line -> {})
        .run(List.of(ROW), List.of(ROW), budget)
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
            race(forks(1, 0, 7), row -> new Jmh.Attempt(List.of(), "threw", ""), 0.05, 1e6)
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
  void baseThatDoesNotBuildIsExplainedAndTheTreeIsUntouched(
      @TempDir Path repository, @TempDir Path cache) throws IOException {
    Files.writeString(repository.resolve("pom.xml"), "<project>");
    Processes.run(repository, "git", "init");
    Processes.run(repository, "git", "add", ".");
    Processes.run(
        repository,
        "git",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.org",
        "commit",
        "-m",
        "Break the build");
    assertThatThrownBy(() -> new BaseBuild(repository, cache).jarOf("HEAD", line -> {}))
        .isInstanceOf(BaseBuild.BrokenException.class)
        .hasMessageContaining("does not build")
        .hasMessageContaining("pom.xml");
    assertThat(Processes.run(repository, "git", "status", "--porcelain").output()).isEmpty();
    assertThat(cache).isEmptyDirectory();
  }
}
