package io.dualflow.jmh.harness.lockstep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MemoryTest {
  @Test
  void groupsFitBesideTheFirstAndNoneIsEmpty() {
    assertThat(Memory.groups(3, List.of(2, 4, 2, 20, 1), Integer::doubleValue, 10))
        .containsExactly(List.of(2, 4), List.of(2), List.of(20), List.of(1));
  }

  @Test
  void forkNeedsItsLastHeapLimitUntilItsSideHasShownLess() {
    List<String> flags = List.of("-Xmx64m", "-Xmx8G");
    assertThat(Memory.neededBy(flags, Double.NaN)).isBetween(8.58e9, 9e9);
    assertThat(Memory.neededBy(flags, 1e8)).isBetween(1e8, 3e8);
  }
}
