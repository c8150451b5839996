package io.dualflow.solver.internal.method.shift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.FlowResult;
import io.dualflow.solver.SharedData;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.Status;
import io.dualflow.solver.problem.FlowProblem;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShiftOnPublicInstancesTest {
  @Test
  void autoReachesEightDigits() {
    for (SharedData.Optimum optimum :
        SharedData.optima("(grid\\d|planar\\d{2,3}) .*|(?!Phil|grid|planar)\\S+ bpr.*")) {
      FlowResult result = Solver.solve(optimum.problem(), SolveOptions.defaults().withGap(1e-8));
      assertThat(result.status()).as(optimum.toString()).isEqualTo(Status.OPTIMAL);
      assertThat(result.method()).isEqualTo("shift");
      optimum.assertOverlaps(result);
    }
  }

  @Test
  void autoSolvesRoadNetworksThatAreNearlyFull() {
    for (SharedData.Optimum optimum : SharedData.optima("(?!Phil|grid|planar)\\S+ kleinrock.*")) {
      FlowResult result = Solver.solve(optimum.problem(), SolveOptions.defaults());
      assertThat(result.status()).as(optimum.toString()).isEqualTo(Status.OPTIMAL);
      optimum.assertOverlaps(result);
    }
  }

  /** A link's flow is unique where its cost is strictly convex. */
  @ParameterizedTest
  @ValueSource(strings = {"SiouxFalls", "Anaheim", "Barcelona", "Winnipeg", "ChicagoSketch"})
  void linkFlowsMatchThePublishedOnes(String name) throws IOException {
    FlowProblem problem =
        SharedData.optima(name + (name.startsWith("Chicago") ? " bpr --toll.*" : " bpr"))
            .get(0)
            .problem();
    FlowResult result = Solver.solve(problem, SolveOptions.defaults().withRelativeGap(1e-11));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    List<String[]> published =
        Files.readAllLines(SharedData.path("instances/tntp/" + name + "_flow.tntp")).stream()
            .map(line -> line.strip().split("[\\s:;]+"))
            .filter(fields -> fields.length >= 4 && fields[0].matches("\\d+"))
            .toList();
    double[] flows = result.flows();
    assertThat(published).hasSize(flows.length);
    for (int arc = 0; arc < flows.length; arc++) {
      if (!problem.costs().isLinear(arc)) {
        assertThat(flows[arc])
            .as("link " + arc)
            .isCloseTo(Double.parseDouble(published.get(arc)[2]), within(0.5));
      }
    }
  }

  @Test
  void reportedRelativeGapIsThatOfTheFlows() {
    FlowProblem problem = SharedData.optima("Winnipeg bpr").get(0).problem();
    FlowResult result = Solver.solve(problem, SolveOptions.defaults().withRelativeGap(1e-6));
    double[] flows = result.flows();
    double[] times = new double[flows.length];
    double total = 0;
    for (int arc = 0; arc < flows.length; arc++) {
      times[arc] = problem.costs().slope(arc, flows[arc]);
      total += times[arc] * flows[arc];
    }
    try (Oracle dijkstra = Oracles.create("dijkstra", problem.graph(), problem.demand(), 1)) {
      assertThat(total / dijkstra.route(times, new double[flows.length]) - 1)
          .isLessThanOrEqualTo(1e-6)
          .isCloseTo(result.relativeGap(), within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({"bpr,1e-2,fw", "bpr,1e-4,shift", "kleinrock,1e-2,shift"})
  void autoChoosesByGapAndCost(String cost, double gap, String method) {
    FlowProblem problem = SharedData.optima("grid1 " + cost).get(0).problem();
    assertThat(Solver.solve(problem, SolveOptions.defaults().withGap(gap)).method())
        .isEqualTo(method);
  }
}
