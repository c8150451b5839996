package io.dualflow.jmh.harness.lockstep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteadyingFlagsTest {
  @ParameterizedTest
  @CsvSource({
    "-XX:+UseZGC, -XX:+UseSerialGC",
    "-Xmx64m, -Xms256m",
    "-XX:MaxRAMPercentage=10, -Xms256m",
    "-Xms20g, -XX:+AlwaysPreTouch",
    "-XX:+BackgroundCompilation, -Xbatch",
    "-XX:-UseTransparentHugePages, -XX:+UseTransparentHugePages"
  })
  void usersFlagWinsWhereverItComesFrom(String given, String dropped) {
    assertThat(SteadyingFlags.beside(List.of("-Dother"), Map.of(), true)).contains(dropped);
    assertThat(SteadyingFlags.beside(List.of(given), Map.of(), true))
        .isNotEmpty()
        .doesNotContain(dropped);
    assertThat(SteadyingFlags.beside(List.of(), Map.of("JAVA_TOOL_OPTIONS", "-Da " + given), true))
        .doesNotContain(dropped);
  }
}
