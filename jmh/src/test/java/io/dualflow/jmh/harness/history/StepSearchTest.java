package io.dualflow.jmh.harness.history;

import static io.dualflow.jmh.harness.history.Simulation.BURSTY;
import static io.dualflow.jmh.harness.history.Simulation.HEAVY;
import static io.dualflow.jmh.harness.history.Simulation.NORMAL;
import static io.dualflow.jmh.harness.history.Simulation.ROUNDED;
import static io.dualflow.jmh.harness.history.Simulation.TWO_SPEEDS;
import static io.dualflow.jmh.harness.history.Simulation.scale;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StepSearchTest {
  private static final int TRIALS = 200;

  /** The share of lone rows, with 2% noise and this change, that step at just these runs. */
  private static double exactly(int runs, Consumer<double[]> change, Integer... expected) {
    Random random = new Random(3);
    int right = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      List<double[]> rows = Simulation.rows(1, runs, NORMAL, random);
      change.accept(rows.get(0));
      right += stepsOf(rows.get(0)).equals(List.of(expected)) ? 1 : 0;
    }
    return (double) right / TRIALS;
  }

  private static List<Integer> stepsOf(double[] row) {
    Fit fit = StepSearch.fitAll(List.of(row)).get(0);
    return fit.bounds.subList(1, fit.steps() + 1);
  }

  private static void drift(double[] row, double perRun) {
    IntStream.range(0, row.length).forEach(run -> row[run] += perRun * run);
  }

  @Test
  void placesSixPercentAmongTwentyRowsAndFindsNothingElse() {
    Simulation.Rates oneFork = Simulation.oneStep(1, NORMAL, TRIALS);
    assertThat(oneFork.success()).isGreaterThan(0.92);
    assertThat(oneFork.covered()).isBetween(0.9, 0.99);
    assertThat(Simulation.oneStep(3, NORMAL, TRIALS).success()).isGreaterThan(0.97);
  }

  @Test
  void falseStepsStayRareWithManyRowsFewRunsAndWildNoise() {
    for (var noise : List.of(NORMAL, HEAVY, BURSTY)) {
      assertThat(Simulation.falseStepRate(1, 40, noise, 500)).isLessThan(0.02);
      assertThat(Simulation.falseStepRate(20, 8, noise, 200)).isLessThan(0.03);
      assertThat(Simulation.falseStepRate(1000, 40, noise, 3)).isZero();
    }
  }

  @Test
  void chanceStreaksOnATwoSpeedMachineAreNoSteps() {
    for (var noise : List.of(TWO_SPEEDS, ROUNDED, Simulation.twoSpeeds(0.01, 0.1))) {
      assertThat(Simulation.falseStepRate(20, 40, noise, 80)).isLessThan(0.03);
      assertThat(Simulation.falseStepRate(1, 40, noise, 400)).isLessThan(0.02);
    }
    assertThat(Simulation.falseStepRate(random -> Simulation.slowTogether(20, 40, random), 80))
        .isLessThan(0.03);
  }

  @Test
  void findsAStepOnATwoSpeedMachine() {
    List<double[]> rows = Simulation.rows(100, 40, TWO_SPEEDS, new Random(4));
    rows.forEach(row -> scale(row, 20, 40, 1.25));
    assertThat(rows.stream().filter(row -> stepsOf(row).equals(List.of(20))).count())
        .isGreaterThan(85);
  }

  @Test
  void noStepHasAnIntervalThatContainsOne() {
    List<double[]> rows = Simulation.rows(300, 30, ROUNDED, new Random(5));
    // Placing a step in this row changes its outliers.
    rows.add(
        "000101101010010011000000000000"
            .chars()
            .mapToDouble(c -> Math.log(10 + c - '0'))
            .toArray());
    for (double[] row : rows) {
      Fit fit = StepSearch.fitAll(List.of(row)).get(0);
      for (int step = 1; step <= fit.steps(); step++) {
        assertThat(Math.abs(fit.step(step).logRatio()))
            .isGreaterThan(fit.step(step).halfWidth(0.05));
      }
    }
  }

  @Test
  void findsSeveralStepsAndThoseNearEitherEnd() {
    assertThat(exactly(40, row -> scale(row, 3, 40, 1.2), 3)).isGreaterThan(0.95);
    assertThat(exactly(40, row -> scale(row, 37, 40, 0.8), 37)).isGreaterThan(0.95);
    assertThat(exactly(40, row -> scale(row, 18, 22, 1.2), 18, 22)).isGreaterThan(0.95);
    assertThat(exactly(6, row -> scale(row, 3, 6, 1.3), 3)).isGreaterThan(0.9);
    Consumer<double[]> stairs = row -> List.of(10, 20, 30).forEach(at -> scale(row, at, 40, 1.15));
    assertThat(exactly(40, stairs, 10, 20, 30)).isGreaterThan(0.95);
  }

  @Test
  void oneOrTwoOutliersAreNoStepAndHideNone() {
    for (double ratio : new double[] {0.5, 1.1, 10}) {
      for (int[] span : new int[][] {{0, 1}, {0, 2}, {20, 22}, {38, 40}, {39, 40}}) {
        assertThat(exactly(40, row -> scale(row, span[0], span[1], ratio))).isGreaterThan(0.95);
      }
    }
    Consumer<double[]> step = row -> scale(row, 20, 40, 1.2);
    for (int at : new int[] {0, 19, 21, 39}) {
      assertThat(exactly(40, step.andThen(row -> scale(row, at, at + 1, 3)), 20))
          .isGreaterThan(0.95);
    }
  }

  @Test
  void driftIsNoStepAndHidesNone() {
    assertThat(exactly(40, row -> drift(row, 0.005))).isGreaterThan(0.9);
    Consumer<double[]> step = row -> scale(row, 15, 40, 1.2);
    assertThat(exactly(40, step.andThen(row -> drift(row, 0.005)), 15)).isGreaterThan(0.9);
  }

  @Test
  void noiseFreeRowsGiveExactAnswers() {
    double[] row = new double[12];
    assertThat(stepsOf(row)).isEmpty();
    scale(row, 2, 3, 2);
    assertThat(stepsOf(row)).isEmpty();
    scale(row, 7, 12, 1.01);
    assertThat(stepsOf(row)).containsExactly(7);
    assertThat(StepSearch.fitAll(List.of(row)).get(0).step(1).ratio())
        .isCloseTo(1.01, within(1e-12));
    double[] line = new double[30];
    drift(line, 0.01);
    assertThat(stepsOf(line)).isEmpty();
  }
}
