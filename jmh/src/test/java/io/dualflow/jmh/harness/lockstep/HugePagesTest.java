package io.dualflow.jmh.harness.lockstep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HugePagesTest {
  @ParameterizedTest
  @ValueSource(strings = {"-XX:-UseTransparentHugePages", "-XX:+UseLargePages", "@flags.txt"})
  void usersFlagWinsWhereverItComesFrom(String given) {
    assertThat(HugePages.areLeftOpen(List.of("-Dother"), Map.of())).isTrue();
    assertThat(HugePages.areLeftOpen(List.of(given), Map.of())).isFalse();
    assertThat(HugePages.areLeftOpen(List.of(), Map.of("JAVA_TOOL_OPTIONS", "-Da " + given)))
        .isFalse();
  }
}
