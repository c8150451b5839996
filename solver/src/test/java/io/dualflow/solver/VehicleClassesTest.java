package io.dualflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.dualflow.solver.instance.NetworkFiles;
import io.dualflow.solver.internal.format.text.Decoding;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class VehicleClassesTest {
  /** No class is the cheapest on all links, and the first and the last pay alike. */
  private static final double[][] WEIGHTS = {{1, 0}, {0, 1.5}, {0.5, 0.5}, {1, 0}};

  private static final SolveOptions OPTIONS = SolveOptions.defaults().withThreads(1);

  static Stream<String> methods() {
    return Methods.all().stream().map(MethodProvider::name).filter(Methods::isBuiltIn);
  }

  /** Two parallel links that take 1 + flow, the first with a toll of 2. */
  private static Network.Builder tollRoad() {
    return new Network.Builder("toll")
        .link(new Link(1, 2, 1, 0, 1, 1, 1, 2))
        .link(new Link(1, 2, 1, 0, 1, 1, 1, 0));
  }

  @Test
  void classThatIgnoresTheTollTakesTheTollRoad() {
    Network network = tollRoad().trip(1, 2, 1).nextClass().weights(1, 0).trip(1, 2, 9).build();
    FlowResult result =
        Solver.solve(new FlowProblem(network, FlowModel.defaults()), OPTIONS.withGap(1e-12));
    // The second class is indifferent at times 5 and 7, where the first saves 2 on the toll road.
    assertThat(result.classFlows(0)).containsExactly(new double[] {1, 0}, within(1e-5));
    assertThat(result.classFlows(1)).containsExactly(new double[] {3, 6}, within(1e-5));
    assertThat(result.upper()).isCloseTo((4 + 8) + (6 + 18) + 2 * 3, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void boundsHoldTheOptimumAndTheUpperOneIsTheClassFlowsCost(String method) {
    for (int seed = 0; seed < 2; seed++) {
      ClassNetwork network = new ClassNetwork(seed, WEIGHTS);
      FlowProblem problem = network.problem("bpr");
      FlowResult exact = Solver.solve(problem, OPTIONS.withRelativeGap(1e-11));
      double[] totals = network.paidAndShortest(exact);
      assertThat(totals[0]).isCloseTo(totals[1], withinPercentage(1e-8));
      FlowResult result =
          Solver.solve(
              problem, OPTIONS.withMethod(method).withGap(Methods.named(method).usualGap()));
      assertThat(result.status()).as(result.reason()).isEqualTo(Status.OPTIMAL);
      network.checkClassFlows(result);
      assertThat(result.upper()).isCloseTo(network.objective(result), withinPercentage(1e-9));
      assertThat(result.lower()).isLessThanOrEqualTo(network.objective(exact) * (1 + 1e-10));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "ncp", "al", "fw"})
  void relativeGapCountsEachClassAtItsOwnCosts(String method) {
    ClassNetwork network = new ClassNetwork(3, WEIGHTS);
    for (String oracle : List.of("batch", "dijkstra")) {
      FlowResult result =
          Solver.solve(
              network.problem("bpr"),
              OPTIONS.withMethod(method).withOracle(oracle).withThreads(2).withRelativeGap(1e-3));
      double[] totals = network.paidAndShortest(result);
      assertThat(result.relativeGap())
          .isLessThanOrEqualTo(1e-3)
          .isCloseTo(totals[0] / totals[1] - 1, within(1e-9));
    }
  }

  @Test
  void classesWithEqualWeightsAreSolvedAsTheirSum() {
    ClassNetwork network = new ClassNetwork(4, new double[][] {{1, 2}, {1, 2}, {1, 2}});
    FlowResult apart = Solver.solve(network.problem("bpr"), OPTIONS.withGap(1e-9));
    FlowResult summed = Solver.solve(network.problem("bpr", false), OPTIONS.withGap(1e-9));
    network.checkClassFlows(apart);
    assertThat(apart.counts().get("paths")).isEqualTo(summed.counts().get("paths"));
    assertThat(apart.progress().oracleCalls()).isEqualTo(summed.progress().oracleCalls());
    assertThat(apart.flows()).containsExactly(summed.flows(), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "al"})
  void kleinrockIgnoresTheWeightsButTellsTheClassesApart(String method) {
    ClassNetwork network = new ClassNetwork(5, WEIGHTS);
    FlowResult apart = Solver.solve(network.problem("kleinrock"), OPTIONS.withMethod(method));
    FlowResult summed = Solver.solve(network.problem("kleinrock", false), OPTIONS);
    network.checkClassFlows(apart);
    assertThat(apart.upper()).isCloseTo(summed.upper(), withinPercentage(2e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "al"})
  void hardCapacityGoesToTheClassThatGainsMostFromIt(String method) {
    // The short link saves the first class 1 a unit, and the second 3.
    Network.Builder network =
        new Network.Builder("bridge")
            .link(new Link(1, 2, 5, 0, 1, 0, 0, 0))
            .link(new Link(1, 2, 100, 2, 2, 0, 0, 0));
    network.trip(1, 2, 4).nextClass().weights(0, 1).trip(1, 2, 3);
    FlowProblem problem = new FlowProblem(network.build(), FlowModel.defaults().withCost("linear"));
    FlowResult result = Solver.solve(problem, OPTIONS.withMethod(method));
    assertThat(result.status()).as(result.reason()).isEqualTo(Status.OPTIMAL);
    assertThat(result.upper()).isCloseTo(5 + 2 * 2, within(1e-3));
    assertThat(result.classFlows(0)).containsExactly(new double[] {2, 2}, within(1e-3));
    assertThat(result.classFlows(1)).containsExactly(new double[] {3, 0}, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"auto,kleinrock", "al,kleinrock", "auto,linear", "al,linear"})
  void classesThatFitAloneButNotTogetherAreInfeasible(String method, String cost) {
    Network network = tollRoad().trip(1, 2, 1.5).nextClass().weights(1, 0).trip(1, 2, 1.5).build();
    FlowProblem problem = new FlowProblem(network, FlowModel.defaults().withCost(cost));
    FlowResult result = Solver.solve(problem, OPTIONS.withMethod(method));
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.reason()).contains("link 1 -> 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "al"})
  void classMayHaveNoTrips(String method) {
    Network network = tollRoad().nextClass().weights(1, 0).trip(1, 2, 10).build();
    FlowResult result =
        Solver.solve(new FlowProblem(network, FlowModel.defaults()), OPTIONS.withMethod(method));
    assertThat(result.classFlows(0)).containsOnly(0);
    assertThat(result.classFlows(1)).containsExactly(new double[] {4, 6}, within(0.05));
  }

  @Test
  void laterClassWithoutAPathIsInfeasible() {
    Network network = tollRoad().trip(1, 2, 1).nextClass().trip(2, 1, 1).build();
    FlowProblem problem = new FlowProblem(network, FlowModel.defaults());
    assertThat(Solver.solve(problem, OPTIONS).reason()).contains("from node 2 to node 1");
    assertThatThrownBy(() -> problem.withCosts(problem.costs()))
        .hasMessageContaining("vehicle classes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Anaheim", "SiouxFalls", "Winnipeg"})
  void boundsOverlapTheCertifiedOptima(String name, @TempDir Path folder) throws IOException {
    String[] row =
        SharedData.rows("instances/class-optima.csv").stream()
            .filter(cells -> cells[0].equals(name))
            .findFirst()
            .orElseThrow();
    List<Path> trips = new ArrayList<>();
    for (String spec : row[2].split(" ", -1)) {
      String[] parts = spec.split(":", -1);
      try (InputStream in = Decoding.open(SharedData.path("instances/" + parts[0]))) {
        String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        // Of a tag's values, the last counts.
        String tags = "\n<DEMAND MULTIPLIER> " + parts[1] + "\n<DISTANCE FACTOR> " + parts[2];
        trips.add(Files.writeString(folder.resolve("class" + trips.size()), text + tags));
      }
    }
    Network network =
        NetworkFiles.readClasses(SharedData.path("instances/" + row[1]), trips, notice -> {});
    FlowResult result =
        Solver.solve(
            new FlowProblem(network, FlowModel.defaults()), OPTIONS.withThreads(2).withGap(1e-8));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.lower()).isLessThanOrEqualTo(Double.parseDouble(row[4]) * (1 + 1e-9));
    assertThat(result.upper()).isGreaterThanOrEqualTo(Double.parseDouble(row[3]) * (1 - 1e-9));
  }
}
