package io.dualflow.jmh.harness.fork;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;

class SteadinessTest {
  private static final long TURN_NANOS = 50_000_000;
  private static final int NEVER = 200;

  private static int turnsToSteady(IntToDoubleFunction time, IntToLongFunction compiling) {
    return turnsToSteady(time, compiling, turn -> 0);
  }

  private static int turnsToSteady(
      IntToDoubleFunction time, IntToLongFunction compiling, IntToLongFunction faults) {
    Steadiness steadiness = new Steadiness();
    int turns = 0;
    for (; turns < NEVER && !steadiness.isSteady(); turns++) {
      steadiness.add(
          new TurnResult(
              time.applyAsDouble(turns),
              Map.of(),
              1,
              1,
              0,
              TURN_NANOS,
              compiling.applyAsLong(turns),
              faults.applyAsLong(turns),
              false));
    }
    return turns;
  }

  @Test
  void codeThatIsWarmAtOnceWaitsLittleEvenOnANoisyMachine() {
    Random random = new Random(3);
    assertThat(turnsToSteady(turn -> 1 + (turn < 2 ? 0 : random.nextDouble()), turn -> 0))
        .isLessThan(10);
  }

  @Test
  void warmingGoesOnWhileTheHeapMeetsFreshPages() {
    assertThat(turnsToSteady(turn -> 1, turn -> 0, turn -> turn < 40 ? 20_000 : 0))
        .isBetween(41, 55);
  }

  @Test
  void warmingGoesOnWhileTheTimeFallsOrTheCompilerWorks() {
    assertThat(turnsToSteady(turn -> Math.pow(0.97, Math.min(turn, 40)), turn -> 0))
        .isBetween(41, 55);
    assertThat(turnsToSteady(turn -> 1, turn -> turn < 40 ? TURN_NANOS / 2 : 0)).isBetween(41, 55);
    assertThat(turnsToSteady(turn -> 1, turn -> TURN_NANOS / 2)).isEqualTo(NEVER);
  }
}
