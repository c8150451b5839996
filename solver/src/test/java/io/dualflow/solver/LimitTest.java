package io.dualflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.instance.Generators;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.SteinerProblem;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stops solves at one poll after the other, with no patience, so that no clock decides. */
class LimitTest {
  private static SolveOptions stoppedAt(int poll) {
    AtomicInteger polls = new AtomicInteger();
    SolveOptions options =
        SolveOptions.defaults()
            .withThreads(1)
            .withInterruption(() -> polls.incrementAndGet() >= poll);
    options.patienceNanos = 0;
    return options;
  }

  @ParameterizedTest
  @CsvSource({
    "shift,batch",
    "shift,dijkstra",
    "al,l2que",
    "ncp,batch",
    "bundle,auto",
    "bhalf,auto",
    "fw,dijkstra"
  })
  void flowBoundsAreCertifiedWhereverTheSolveIsCut(String method, String oracle) {
    FlowProblem problem = Problems.generated("planar:50", "bpr");
    FlowResult best = Solver.solve(problem, SolveOptions.defaults().withGap(1e-9));
    Set<String> stages = new HashSet<>();
    for (int poll = 1; poll < 400; poll += 1 + poll / 20) {
      FlowResult result =
          Solver.solve(
              problem, stoppedAt(poll).withMethod(method).withOracle(oracle).withRelativeGap(1e-9));
      if (result.status() == Status.OPTIMAL) {
        break;
      }
      assertThat(result.reason()).isEqualTo("interrupted");
      assertThat(result.lower()).isLessThanOrEqualTo(best.upper());
      assertThat(result.upper()).isGreaterThanOrEqualTo(best.lower());
      checkCertificates(problem, result);
      stages.add(Double.isFinite(result.lower()) ? "bounded" : "unbounded");
    }
    assertThat(stages).hasSize(2);
  }

  private static void checkCertificates(FlowProblem problem, FlowResult result) {
    if (Double.isFinite(result.upper())) {
      assertThat(problem.costs().totalValue(result.flows()))
          .isCloseTo(result.upper(), withinPercentage(1e-8));
    }
    if (Double.isFinite(result.lower())) {
      double[] prices = result.prices();
      try (Oracle whole = Oracles.create("dijkstra", problem.graph(), problem.demand(), 1)) {
        double value =
            whole.route(prices, new double[prices.length]) - problem.costs().totalConjugate(prices);
        assertThat(value).isCloseTo(result.lower(), withinPercentage(1e-8));
      }
    }
  }

  @Test
  void timeLimitEndsTheSetUp() {
    SolveOptions options = stoppedAt(Integer.MAX_VALUE).withOracle("batch").withTimeLimit(0);
    FlowResult result = Solver.solve(Problems.generated("planar:50", "bpr"), options);
    assertThat(result.status()).isEqualTo(Status.LIMIT);
    assertThat(result.reason()).contains("time limit");
    assertThat(result.oracle()).isEqualTo("none");
    assertThat(result.progress().oracleCalls()).isZero();
  }

  @Test
  void steinerBoundsHoldWhereverTheSolveIsCut() {
    SteinerProblem problem = Generators.generateSteiner("steiner:900");
    double optimum = Solver.solve(problem, SolveOptions.defaults()).upper();
    Set<Double> lowers = new HashSet<>();
    for (int poll = 1; poll < 3000; poll += 1 + poll / 4) {
      SteinerResult result = Solver.solve(problem, stoppedAt(poll));
      assertThat(optimum).isBetween(result.lower(), result.upper());
      assertThat(result.status() == Status.OPTIMAL).isEqualTo(result.lower() == result.upper());
      if (Double.isFinite(result.upper())) {
        assertThat(result.tree().stream().mapToDouble(SteinerProblem.Edge::cost).sum())
            .isEqualTo(result.upper());
      }
      lowers.add(result.lower());
    }
    assertThat(lowers).as("a cut in the reductions keeps their bound").hasSizeGreaterThan(2);
  }
}
