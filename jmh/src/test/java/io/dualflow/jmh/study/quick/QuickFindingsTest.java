package io.dualflow.jmh.study.quick;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.harness.compare.Results;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class QuickFindingsTest {
  private final List<Score> scores = new ArrayList<>();

  private void add(String benchmark, String params, double seconds, Map<String, Double> findings) {
    Map<String, String> values = new HashMap<>();
    for (String param : params.split(" ", -1)) {
      values.put(param.replaceFirst("=.*", ""), param.replaceFirst(".*=", ""));
    }
    Row row = new Row("io.dualflow.jmh.suite." + benchmark, values);
    List<Double> fork = List.of(seconds);
    scores.add(new Score(row, "avgt", 1, List.of(fork), fork, findings, "", ""));
  }

  private Results run() {
    return new Results(scores, null, List.of(), OwnSuites.CONVENTIONS);
  }

  private void addOracle(String instance, String oracle, int threads, double seconds) {
    String params = "instance=" + instance + " oracle=" + oracle + " threads=" + threads;
    add("OracleBenchmark.route", params, seconds, Map.of());
  }

  @Test
  void ratioIsToTheBestRivalAndALossOrATieIsCalledOne() {
    addOracle("won", "dijkstra", 1, 10);
    addOracle("won", "l2que", 1, 4);
    addOracle("won", "batch", 1, 1);
    addOracle("lost", "dijkstra", 1, 1);
    addOracle("lost", "l2que", 1, 3);
    addOracle("lost", "batch", 1, 2);
    addOracle("tied", "l2que", 1, 1.1);
    addOracle("tied", "batch", 1, 1);
    assertThat(QuickFindings.render(run(), 256))
        .contains(
            "1 thread and 256-bit vectors",
            "won: batch is 4.0x as fast as l2que",
            "lost: batch is 2.0x as slow as dijkstra",
            "tied: batch is about as fast as l2que",
            "rough");
  }

  @Test
  void rowsOnOtherThreadsOrOtherQpsAreNoRivals() {
    addOracle("a", "l2que", 1, 8);
    addOracle("a", "batch", 2, 1);
    add("QpBenchmark.replay", "instance=a variant=vector", 1, Map.of());
    add("QpBenchmark.replay", "instance=a variant=bundle", 9, Map.of());
    assertThat(QuickFindings.render(run(), 256)).startsWith("A quick run is rough");
    addOracle("a", "l2que", 2, 5);
    assertThat(QuickFindings.render(run(), 0))
        .contains("no vectors", "a threads=2: batch is 5.0x as fast as l2que");
  }

  @Test
  void sharesAreMeansOverWarmSolvesAndUnsteadyRowsAreCounted() {
    String solve = "MethodBenchmark.solve";
    add(solve, "instance=a method=al", 1, Map.of("share.oracle", 0.6, "share.qp", 0.4));
    add(solve, "instance=b method=al", 1, Map.of("share.qp", 1.0, "warmup.steady", 0.0));
    add("MethodBenchmark.cold", "instance=a method=al", 1, Map.of("share.oracle", 1.0));
    assertThat(QuickFindings.render(run(), 256))
        .contains("al 70% in qp", "1 of 3 rows not yet steady");
  }
}
