package io.dualflow.jmh.harness.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.stats.Difference;
import io.dualflow.jmh.harness.stats.Ratio;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.stats.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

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

  private List<Double> forks(int count, double spread) {
    return Stream.generate(() -> Math.exp(spread * random.nextGaussian())).limit(count).toList();
  }

  static Stream<Arguments> pairings() {
    List<Integer> forks = List.of(2, 3, 10);
    return forks.stream().flatMap(base -> forks.stream().map(next -> Arguments.of(base, next)));
  }

  /** With a threshold of 0 every significant row counts, and the size of the noise cancels. */
  @ParameterizedTest
  @MethodSource("pairings")
  void falseAlarmsStayBelowFivePercentForAnyForksAndSpreads(int baseForks, int newForks) {
    for (double[] spreads : new double[][] {{0.002, 0.002}, {0.3, 0.3}, {0.3, 0.1}, {0.02, 0.3}}) {
      for (int rows : new int[] {1, 50}) {
        int trials = rows == 1 ? 2000 : 400;
        int slower = 0;
        int moved = 0;
        for (int trial = 0; trial < trials; trial++) {
          List<Difference> family =
              Stream.generate(
                      () ->
                          Difference.of(forks(baseForks, spreads[0]), forks(newForks, spreads[1])))
                  .limit(rows)
                  .toList();
          boolean[] significant = Rule.significant(family);
          int[] found = IntStream.range(0, rows).filter(row -> significant[row]).toArray();
          moved += found.length > 0 ? 1 : 0;
          slower += IntStream.of(found).anyMatch(row -> family.get(row).logRatio() > 0) ? 1 : 0;
        }
        assertThat((double) slower / trials).isLessThanOrEqualTo(0.05);
        // Both directions together may use the whole 5%, so allow for the simulation's own error.
        assertThat((double) moved / trials)
            .isLessThan(0.05 + 3.5 * Math.sqrt(0.05 * 0.95 / trials));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"10,2,0.05", "2,10,0.05", "10,2,0", "3,10,0"})
  void fiftyUnchangedRowsSeldomAlarmWithUnequalForks(
      int baseForks, int newForks, double threshold) {
    Rule rule = new Rule(threshold);
    long alarms =
        IntStream.range(0, 100)
            .filter(
                i ->
                    Comparison.of(
                            run(50, baseForks, 0.1, row -> 1),
                            run(50, newForks, 0.1, row -> 1),
                            rule)
                        .hasAlarm())
            .count();
    assertThat(alarms).isLessThanOrEqualTo(5);
  }

  /** Rows that differ in their noise are the hard case for a test that learns from other rows. */
  @ParameterizedTest
  @MethodSource("pairings")
  void falseAlarmsStayBelowFivePercentWhenRowsDifferInTheirNoise(int baseForks, int newForks) {
    DoubleSupplier scattered = () -> 0.03 * Math.exp(0.7 * random.nextGaussian());
    List<IntFunction<double[]>> noises =
        List.of(
            row -> new double[] {scattered.getAsDouble(), scattered.getAsDouble()},
            row -> row < 5 ? new double[] {0.3, 0.3} : new double[] {0.02, 0.02},
            row -> new double[] {0.02, row < 5 ? 0.3 : 0.02},
            row -> row % 2 == 0 ? new double[] {0.3, 0.02} : new double[] {0.02, 0.3});
    int trials = 400;
    for (IntFunction<double[]> noise : noises) {
      int alarms = 0;
      for (int trial = 0; trial < trials; trial++) {
        List<Difference> family =
            IntStream.range(0, 50)
                .mapToObj(noise)
                .map(sd -> Difference.of(forks(baseForks, sd[0]), forks(newForks, sd[1])))
                .toList();
        boolean[] found = Rule.significant(family);
        alarms +=
            IntStream.range(0, 50).anyMatch(i -> found[i] && family.get(i).logRatio() > 0) ? 1 : 0;
      }
      assertThat((double) alarms / trials).isLessThanOrEqualTo(0.05);
    }
  }

  @ParameterizedTest
  @CsvSource({"50,10,1.5", "300,30,2"})
  void threeForksASideFindGrossSlowdownsAmongManyRows(int rows, int slowed, double ratio) {
    long found = 0;
    for (int trial = 0; trial < 10; trial++) {
      Results next = run(rows, 3, 0.03, row -> row < slowed ? ratio : 1);
      found +=
          Comparison.of(run(rows, 3, 0.03, row -> 1), next, RULE).changes().stream()
              .limit(slowed)
              .filter(change -> change.verdict() == Verdict.SLOWER)
              .count();
    }
    assertThat(found / (10.0 * slowed)).isGreaterThan(0.95);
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
  void unpairedIntervalLiesBetweenWelchsAndBanerjeesInAWorkedExample() {
    // The logarithms are 1, 2, 3 against 3, 4, 5. Student's t is 2.7764 on Welch's 4 degrees of
    // freedom, and 4.3027 on one side's 2.
    Ratio ratio =
        Ratio.unpaired(
            Stream.of(1, 2, 3).map(Math::exp).toList(), Stream.of(3, 4, 5).map(Math::exp).toList());
    assertThat(ratio.logRatio()).isCloseTo(2, within(1e-12));
    assertThat(ratio.halfWidth() / Math.sqrt(2.0 / 3)).isBetween(2.7764, 4.3027);
  }
}
