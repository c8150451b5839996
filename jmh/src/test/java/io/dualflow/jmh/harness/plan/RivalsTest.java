package io.dualflow.jmh.harness.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.jmh.fixture.OwnSuites;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class RivalsTest {
  private static List<List<String>> groups(String benchmark, Map<String, List<String>> values) {
    return Rivals.usual(OwnSuites.CONVENTIONS)
        .group(Row.all(OwnSuites.PACKAGE + benchmark, new TreeMap<>(values)))
        .stream()
        .map(group -> group.stream().map(row -> String.join(" ", row.params().values())).toList())
        .toList();
  }

  @Test
  void qpsOfAnotherMethodOrWithOtherBoundsAreNoRivals() {
    List<String> variants = List.of("scalar", "bundle", "vector", "bounded", "bundle-ojalgo");
    assertThat(groups("QpBenchmark.replay", Map.of("variant", variants)))
        .containsExactly(
            List.of("scalar", "vector"), List.of("bundle", "bundle-ojalgo"), List.of("bounded"));
  }

  @Test
  void threadsMakeRivalsAndGapsDoNot() {
    assertThat(
            groups(
                "MethodBenchmark.solve",
                Map.of("gap", List.of("0.1", "0.2"), "threads", List.of("1", "2"))))
        .containsExactly(List.of("0.1 1", "0.1 2"), List.of("0.2 1", "0.2 2"));
  }
}
