package io.dualflow.jmh.harness.fork;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;

class SteadinessTest {
  private static final long LAP_NANOS = 50_000_000;
  private static final int NEVER = 200;

  private static int lapsToSteady(IntToDoubleFunction time, IntToLongFunction compiling) {
    Steadiness steadiness = new Steadiness();
    int laps = 0;
    for (; laps < NEVER && !steadiness.isSteady(); laps++) {
      steadiness.add(
          new Lap(
              time.applyAsDouble(laps),
              Map.of(),
              1,
              1,
              0,
              LAP_NANOS,
              compiling.applyAsLong(laps),
              false));
    }
    return laps;
  }

  @Test
  void codeThatIsWarmAtOnceWaitsLittleEvenOnANoisyMachine() {
    Random random = new Random(3);
    assertThat(lapsToSteady(lap -> 1 + (lap < 2 ? 0 : random.nextDouble()), lap -> 0))
        .isLessThan(10);
  }

  @Test
  void warmingGoesOnWhileTheTimeFallsOrTheCompilerWorks() {
    assertThat(lapsToSteady(lap -> Math.pow(0.97, Math.min(lap, 40)), lap -> 0)).isBetween(41, 55);
    assertThat(lapsToSteady(lap -> 1, lap -> lap < 40 ? LAP_NANOS / 2 : 0)).isBetween(41, 55);
    assertThat(lapsToSteady(lap -> 1, lap -> LAP_NANOS / 2)).isEqualTo(NEVER);
  }
}
