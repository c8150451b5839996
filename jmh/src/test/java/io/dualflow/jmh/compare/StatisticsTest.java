package io.dualflow.jmh.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.jmh.run.Row;
import io.dualflow.jmh.run.Score;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulations whose truth is known. */
class StatisticsTest {
  private static final Rule RULE = new Rule(0.05);

  private final Random random = new Random(11);

  private Results run(int rows, int forks, double spread, IntToDoubleFunction truth) {
    List<Score> scores = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      double time = truth.applyAsDouble(row);
      List<Double> means =
          Stream.generate(() -> time * Math.exp(spread * random.nextGaussian()))
              .limit(forks)
              .toList();
      scores.add(
          new Score(
              new Row("a.B.row" + row, Map.of()),
              "avgt",
              1,
              means.stream().map(List::of).toList(),
              means,
              Map.of(),
              "",
              ""));
    }
    return new Results(scores, null);
  }

  @ParameterizedTest
  @CsvSource({"3,0.05", "5,0.10", "10,0.20"})
  void twoHundredUnchangedRowsSeldomAlarm(int forks, double spread) {
    long alarms =
        IntStream.range(0, 100)
            .filter(
                i ->
                    Comparison.of(
                            run(200, forks, spread, row -> 1),
                            run(200, forks, spread, row -> 1),
                            RULE)
                        .hasAlarm())
            .count();
    assertThat(alarms).isLessThanOrEqualTo(5);
  }

  @Test
  void tenPercentSlowdownAmongTwoHundredRowsIsCaught() {
    long caught =
        IntStream.range(0, 100)
            .filter(
                i ->
                    Comparison.of(
                                run(200, 10, 0.02, row -> 1),
                                run(200, 10, 0.02, row -> row == 0 ? 1.1 : 1),
                                RULE)
                            .changes()
                            .get(0)
                            .verdict()
                        == Verdict.SLOWER)
            .count();
    assertThat(caught).isGreaterThanOrEqualTo(97);
  }

  @Test
  void intervalsCoverTheTruthNineteenTimesInTwentyEvenWithUnequalSpreads() {
    List<Change> changes =
        Comparison.of(run(3000, 5, 0.01, row -> 1), run(3000, 8, 0.05, row -> 1.2), RULE).changes();
    assertThat(
            changes.stream().filter(change -> change.low() <= 1.2 && 1.2 <= change.high()).count()
                / 3000.0)
        .isBetween(0.935, 0.965);
  }

  @Test
  void significantChangeBelowTheThresholdIsTheSame() {
    assertThat(
            Comparison.of(run(20, 10, 0.001, row -> 1), run(20, 10, 0.001, row -> 1.03), RULE)
                .changes())
        .allMatch(change -> change.verdict() == Verdict.SAME);
  }

  @Test
  void welchsTestMatchesAWorkedExample() {
    // The logarithms are 1, 2, 3 against 3, 4, 5: t = sqrt(6) on 4 degrees of freedom.
    Estimate estimate =
        Estimate.ofIndependent(
            Stream.of(1, 2, 3).map(Math::exp).toList(), Stream.of(3, 4, 5).map(Math::exp).toList());
    assertThat(estimate.pValue()).isCloseTo(0.0705, within(1e-4));
    assertThat(estimate.halfWidth(0.05)).isCloseTo(2.7764 * Math.sqrt(2.0 / 3), within(1e-4));
  }
}
