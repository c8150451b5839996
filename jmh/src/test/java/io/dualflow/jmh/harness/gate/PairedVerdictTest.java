package io.dualflow.jmh.harness.gate;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.jmh.harness.compare.Change;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.stats.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Plain and refined pairs whose truth is known. */
class PairedVerdictTest {
  private static final Row ROW = new Row("a.B.c", Map.of());
  private static final int PAIRS = 24;

  private final Random random = new Random(4);

  private static Score score(double seconds) {
    return new Score(ROW, "avgt", 1, List.of(List.of(seconds)), List.of(seconds), Map.of(), "", "");
  }

  /** Plain pairs scatter by 5%, and refined ones by 1%. */
  private long alarmsIn200(double plain, double refined, double threshold) {
    long alarms = 0;
    for (int gate = 0; gate < 200; gate++) {
      PairedVerdict verdict = new PairedVerdict(new Rule(threshold), 1);
      for (int left = PAIRS; left > 0 && verdict.wantsMore(); left--) {
        boolean isRefined = verdict.wantsRefined(left);
        double noise = Math.exp((isRefined ? 0.01 : 0.05) * random.nextGaussian());
        verdict.add(score(1), score((isRefined ? refined : plain) * noise), isRefined);
      }
      alarms += verdict.finish(1).verdict() == Verdict.SLOWER ? 1 : 0;
    }
    return alarms;
  }

  @Test
  void refinedPairsFindASlowdownThatPlainOnesCannot() {
    assertThat(alarmsIn200(1.03, 1.03, 0.015)).isGreaterThanOrEqualTo(170);
  }

  @Test
  void unchangedCodeAlarmsInAtMostFivePercent() {
    assertThat(alarmsIn200(1, 1, 1e-9)).isLessThanOrEqualTo(10);
  }

  @Test
  void slowdownThatHugePagesHideIsStillCaught() {
    assertThat(alarmsIn200(1.12, 1, 0.05)).isGreaterThanOrEqualTo(190);
  }

  @Test
  void slowdownOnHugePagesAloneIsNoAlarm() {
    assertThat(alarmsIn200(1, 1.3, 0.05)).isLessThanOrEqualTo(10);
  }

  @Test
  void adviceAsksForMorePairsThanTheRowHadAndAUselessIntervalIsLeftOut() {
    PairedVerdict verdict = new PairedVerdict(new Rule(0.05), 1);
    verdict.add(score(1), score(0.8), false);
    verdict.add(score(1), score(1.3), false);
    Change change = verdict.finish(4);
    assertThat(change.high()).isNaN();
    assertThat(change.forksNeeded()).isGreaterThan(2);
    assertThat(change.note())
        .contains("it had 2, so add about " + 4 * (change.forksNeeded() - 2) + " s to --budget");
  }
}
