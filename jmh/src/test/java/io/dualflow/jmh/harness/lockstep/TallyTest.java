package io.dualflow.jmh.harness.lockstep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.jmh.harness.fork.TurnResult;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TallyTest {
  private static TurnResult turn(double nanos, long operations, double bytes) {
    return new TurnResult(
        nanos,
        Map.of(),
        operations,
        operations,
        bytes,
        (long) (nanos * (double) operations) + 4,
        0,
        0,
        false);
  }

  @Test
  void timeIsTheTotalOverAllOperations() {
    Tally tally = new Tally();
    for (int turn = 0; turn < 9; turn++) {
      tally.add(turn(1, 11, 0), Scheduler.Times.UNKNOWN, false);
    }
    tally.add(turn(101, 1, 0), Scheduler.Times.UNKNOWN, false);
    assertThat(tally.seconds()).isCloseTo(2e-9, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({
    "60, 40, 60, another program had the core",
    "5, 0, 100, the benchmark slept",
    "5, 10, 94, it slept and was displaced",
    "5, 4, 100, it slept and may have been displaced before the timing",
    "300, 40, 100, it was displaced in a long fixture"
  })
  void onlyTheTimeThatAnotherProgramTookIsLeftOut(
      long running, long displaced, double left, String why) {
    Tally tally = new Tally();
    tally.add(turn(100, 1, 0), new Scheduler.Times(running, displaced), false);
    assertThat(tally.seconds() * 1e9).as(why).isCloseTo(left, within(1e-9));
  }

  @Test
  void whatEveryTurnAllocatesIsNotChargedToTheOperations() {
    Tally tally = new Tally();
    tally.calibrate(turn(1, 2, 5000 + 48), turn(1, 40, 5000 + 960));
    tally.add(turn(1, 10, 5000 + 240), Scheduler.Times.UNKNOWN, false);
    tally.add(turn(1, 12, 5000 + 288), Scheduler.Times.UNKNOWN, false);
    assertThat(tally.bytesPerOperation()).isEqualTo(24);
  }
}
