package io.dualflow.jmh.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.results.ScalarResult;

class PeerToleranceTest {
  @Test
  void hipparchusGetsTheLoosestToleranceThatPasses() {
    NewtonBenchmark row = new NewtonBenchmark();
    row.instance = "planar:100";
    row.cost = "bpr";
    row.variant = "hipparchus";
    row.setUp();
    row.check();
    assertLoosest(row::preparePeer);
  }

  @Test
  void ojalgoPassesOurCheckAtTheLoosestTolerance() {
    QpBenchmark row = new QpBenchmark();
    row.instance = "planar:100";
    row.cost = "bpr";
    row.variant = "ojalgo";
    row.setUp();
    row.check();
    assertThat(findings()).doesNotContainKey(Findings.EASIER_CHECK);
    assertLoosest(row::preparePeer);
  }

  private static void assertLoosest(DoubleConsumer trial) {
    double tolerance = findings().getOrDefault(Findings.TOLERANCE, 0.0);
    assertThat(tolerance).isGreaterThan(1e-6);
    assertThatThrownBy(() -> trial.accept(2 * tolerance)).hasMessageContaining("wrong answer");
  }

  @SuppressWarnings("NullAway") // The profiler reads none of its arguments.
  private static Map<String, Double> findings() {
    return new Findings()
        .afterIteration(null, null, null).stream()
            .collect(Collectors.toMap(ScalarResult::getLabel, ScalarResult::getScore));
  }
}
