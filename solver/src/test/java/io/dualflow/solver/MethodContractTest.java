package io.dualflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.internal.method.FlowMethodProvider;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.problem.Costs;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every registered method, on every cost and oracle. */
class MethodContractTest {
  static Stream<Arguments> combinations() {
    return Methods.all().stream()
        .flatMap(
            method ->
                Costs.names().stream()
                    .filter(cost -> FlowMethodProvider.solves(method, cost))
                    .flatMap(
                        cost ->
                            Oracles.names().stream()
                                .filter(oracle -> !oracle.equals("auto"))
                                .map(oracle -> Arguments.of(method.name(), cost, oracle))));
  }

  private static SolveOptions options(String method, String oracle) {
    return SolveOptions.defaults()
        .withMethod(method)
        .withOracle(oracle)
        .withGap(Methods.named(method).usualGap());
  }

  @ParameterizedTest
  @MethodSource("combinations")
  void boundsOverlapThePublishedOptima(String method, String cost, String oracle) {
    String rows = "(grid1|planar30|Braess) " + cost;
    for (SharedData.Optimum optimum :
        cost.equals("linear") ? SharedData.linearOptima(rows) : SharedData.optima(rows)) {
      FlowResult result = Solver.solve(optimum.problem(), options(method, oracle));
      assertThat(result.status()).as(optimum + ": " + result.reason()).isEqualTo(Status.OPTIMAL);
      optimum.assertOverlaps(result);
    }
  }

  @ParameterizedTest
  @MethodSource("combinations")
  void boundsHoldTheBruteForceOptimumOfTinyNetworks(String method, String cost, String oracle) {
    Random random = new Random(21);
    for (int trial = 0; trial < 12; trial++) {
      TinyNetwork tiny = new TinyNetwork(random, cost);
      FlowResult result = Solver.solve(tiny.problem, options(method, oracle));
      assertThat(result.status())
          .as("trial " + trial + ": " + result.reason())
          .isEqualTo(Status.OPTIMAL);
      // Moves between two paths get stuck at hard capacities.
      double optimum =
          cost.equals("linear") ? LinearProgram.optimum(tiny.problem) : tiny.bruteForce();
      assertThat(result.lower()).isLessThanOrEqualTo(optimum * (1 + 1e-9));
      assertThat(result.upper()).isGreaterThanOrEqualTo(optimum * (1 - 1e-6));
      assertThat(tiny.problem.costs().totalValue(result.flows()))
          .isCloseTo(result.upper(), withinPercentage(1e-9));
    }
  }

  @Test
  @Timeout(120)
  void everyMethodEndsOnDemandBeyondTheCapacities() {
    for (MethodProvider method : Methods.all()) {
      assertThat(
              Solver.solve(Problems.diamond(16, "kleinrock"), options(method.name(), "auto"))
                  .status())
          .as(method.name())
          .isEqualTo(Status.INFEASIBLE);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ballstep,strategy,oss",
    "ballstep,strategy,css",
    "ballstep,strategy,ads",
    "ballstep,relaxation,1.5",
    "fw,direction,plain",
    "ncp,idle,0"
  })
  void otherSettingsReachTheSameOptimum(String method, String name, String value) {
    SharedData.Optimum optimum = SharedData.optima("grid1 bpr").get(0);
    FlowResult result =
        Solver.solve(optimum.problem(), options(method, "auto").withParameter(name, value));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    optimum.assertOverlaps(result);
  }

  @Test
  void ncpReachesHighAccuracyOnRoadNetworks() {
    for (SharedData.Optimum optimum :
        SharedData.optima(
            "(SiouxFalls|Anaheim|EMA|berlin-tiergarten) .*|(Barcelona|Winnipeg) bpr")) {
      FlowResult result = Solver.solve(optimum.problem(), options("ncp", "auto").withGap(1e-7));
      assertThat(result.status()).as(optimum.toString()).isEqualTo(Status.OPTIMAL);
      optimum.assertOverlaps(result);
    }
  }
}
