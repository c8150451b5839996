package io.dualflow.jmh.harness.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RatioTest {
  private final Random random = new Random(5);

  private List<Double> measure(double truth, double spread, double disturbed, double precision) {
    List<Double> ratios = new ArrayList<>();
    while (ratios.size() < 200 && !Ratio.isSettled(ratios, precision)) {
      ratios.add(truth * fork(spread, disturbed) / fork(spread, disturbed));
    }
    return ratios;
  }

  /** A disturbed fork runs up to 40% slower throughout. */
  private double fork(double spread, double disturbed) {
    return Math.exp(spread * random.nextGaussian())
        * (random.nextDouble() < disturbed ? 1 + 0.4 * random.nextDouble() : 1);
  }

  @ParameterizedTest
  @CsvSource({"0.003, 0", "0.01, 0", "0.015, 0", "0.02, 0", "0.03, 0", "0.01, 0.1"})
  void intervalHoldsTheTruthIn95Of100ThoughRoundsStopWhenItIsNarrow(
      double spread, double disturbed) {
    long held =
        Stream.generate(() -> Ratio.paired(measure(1.5, spread, disturbed, 0.02)))
            .limit(1500)
            .filter(ratio -> ratio.low() <= 1.5 && 1.5 <= ratio.high())
            .count();
    assertThat(held / 1500.0).isGreaterThanOrEqualTo(0.95);
  }

  @Test
  void settledRatioAlwaysHasAVerdictAndThreePercentIsToldApartAtOne() {
    Rule rule = Rule.forPrecision(0.01);
    for (int run = 0; run < 200; run++) {
      assertThat(rule.decide(Ratio.paired(measure(1.01, 0.01, 0, 0.01))))
          .isIn(Verdict.SAME, Verdict.SLOWER);
      assertThat(rule.decide(Ratio.paired(measure(1.03, 0.01, 0, 0.01)))).isEqualTo(Verdict.SLOWER);
    }
  }

  @Test
  void intervalThatTellsNothingIsNotPrinted() {
    assertThat(Ratio.paired(List.of(0.8, 1.3)).intervalText()).isEqualTo("too wide to tell");
    assertThat(Ratio.paired(List.of(1.2)).intervalText()).isEmpty();
    assertThat(new Ratio(0, Math.log(1.25)).intervalText()).isEqualTo("0.800 to 1.250");
  }
}
