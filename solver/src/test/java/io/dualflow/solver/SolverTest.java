package io.dualflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.instance.Generators;
import io.dualflow.solver.problem.Costs;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
  private static final SolveOptions AL = SolveOptions.defaults().withMethod("al");

  @ParameterizedTest
  @ValueSource(doubles = {15, 15.001, 16, 1e6})
  void demandAtOrBeyondTheCapacitiesIsInfeasible(double demand) {
    FlowResult result = Solver.solve(Problems.diamond(demand, "kleinrock"), AL);
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.reason()).contains("capacit");
  }

  @Test
  void demandJustBelowTheCapacitiesIsSolved() {
    FlowResult result = Solver.solve(Problems.diamond(14.99, "kleinrock"), AL);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.flows()[0]).isBetween(9.99, 10.0);
  }

  @Test
  void demandWithoutAPathIsNamed() {
    Network network =
        new Network.Builder("one-way").link(Link.standard(7, 9, 1, 1)).trip(9, 7, 1).build();
    FlowResult result = Solver.solve(new FlowProblem(network, FlowModel.defaults()), AL);
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.reason()).contains("from node 9 to node 7");
  }

  @Test
  void noDemandCostsNothing() {
    for (String cost : Costs.names()) {
      FlowResult result = Solver.solve(Problems.diamond(0, cost), SolveOptions.defaults());
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.upper()).isZero();
    }
  }

  @Test
  void limitsAndInterruptionKeepValidBounds() {
    FlowProblem problem = Problems.generated("grid:100", "bpr");
    FlowResult solved = Solver.solve(problem, AL);
    for (SolveOptions limited :
        List.of(AL.withIterationLimit(3), AL.withTimeLimit(0), AL.withInterruption(() -> true))) {
      FlowResult result = Solver.solve(problem, limited);
      assertThat(result.status()).isEqualTo(Status.LIMIT);
      assertThat(result.progress().iterations()).isLessThanOrEqualTo(3);
      assertThat(result.lower()).isFinite().isLessThan(solved.upper());
      assertThat(result.upper()).isFinite().isGreaterThan(solved.lower());
    }
  }

  @Test
  @Timeout(120)
  void gapThatRoundingForbidsEndsInsteadOfRunningForever() {
    FlowResult result =
        Solver.solve(Problems.generated("grid:25", "kleinrock"), AL.withRelativeGap(0));
    assertThat(result.progress().gap()).isLessThan(1e-9);
  }

  @Test
  void relativeGapIsThatOfTheFlowsReturned() {
    FlowProblem problem = Problems.generated("road:150", "bpr");
    FlowResult result = Solver.solve(problem, AL.withRelativeGap(1e-5));
    double[] flows = result.flows();
    double[] times = new double[flows.length];
    Arrays.setAll(times, arc -> problem.costs().slope(arc, flows[arc]));
    double total =
        IntStream.range(0, flows.length).mapToDouble(arc -> times[arc] * flows[arc]).sum();
    try (Oracle oracle = Oracles.create("l2que", problem.graph(), problem.demand(), 1)) {
      double gap = total / oracle.route(times, new double[flows.length]) - 1;
      assertThat(gap).isLessThanOrEqualTo(1e-5).isCloseTo(result.relativeGap(), within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "planar:4",
        "grid:5",
        "road:4",
        "road:9",
        "planar:130:700:2",
        "grid:90:40:3",
        "road:300:500:4"
      })
  void generatedInstancesRepeatAndAreFeasibleUnderEveryCost(String spec) {
    assertThat(Generators.generate(spec).links()).isEqualTo(Generators.generate(spec).links());
    for (String cost : Costs.names()) {
      assertThat(Solver.solve(Problems.generated(spec, cost), AL.withGap(1e-3)).status())
          .isEqualTo(Status.OPTIMAL);
    }
  }
}
