package io.dualflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Linear costs, against an LP library and against the certificates that come with each answer. */
class HardCapacitiesTest {
  private static final double ROUNDING = 1e-9;
  private static final SolveOptions AUTO =
      SolveOptions.defaults().withThreads(1).withGap(1e-7).withIterationLimit(2000);

  @Test
  void randomProblemsAgreeWithAnLpLibrary() {
    int infeasible = 0;
    for (int seed = 0; seed < 120; seed++) {
      FlowProblem problem = CapacitatedNetworks.random(seed, 4 + seed % 7);
      SolveOptions options = AUTO.withOracle(List.of("batch", "dijkstra", "l2que").get(seed % 3));
      infeasible += agree(problem, options) == Status.INFEASIBLE ? 1 : 0;
    }
    assertThat(infeasible).isBetween(30, 90);
  }

  @ParameterizedTest
  @ValueSource(strings = {"al", "ballstep", "va", "rva", "bva", "bundle"})
  void generalMethodsBoundTheLpOptimumOrProveThatThereIsNone(String method) {
    int optimal = 0;
    for (int seed = 0; seed < 12; seed++) {
      FlowProblem problem = CapacitatedNetworks.random(seed, 5);
      double optimum = LinearProgram.optimum(problem);
      FlowResult result = Solver.solve(problem, AUTO.withMethod(method).withGap(1e-2));
      certify(problem, result, optimum);
      optimal += result.status() == Status.OPTIMAL ? 1 : 0;
    }
    assertThat(optimal).isGreaterThanOrEqualTo(5);
  }

  @Test
  void linksThatEveryRoutingFillsExactlyAreFilled() {
    for (int seed = 0; seed < 20; seed++) {
      assertThat(agree(CapacitatedNetworks.filled(seed, 4, 3, 1), AUTO)).isEqualTo(Status.OPTIMAL);
      assertThat(agree(CapacitatedNetworks.cut(seed, 1), AUTO)).isEqualTo(Status.OPTIMAL);
    }
  }

  @Test
  void roundingOfHugePricesOnFullLinksDoesNotLiftTheLowerBound() {
    Network network =
        new Network.Builder("full")
            .link(Link.standard(1, 2, 0.3, 1))
            .link(Link.standard(1, 2, 0.4, 2))
            .trip(1, 2, 0.3 + 0.4)
            .build();
    FlowProblem problem = RandomNetworks.problem(network, "linear");
    try (Oracle oracle = Oracles.create("dijkstra", problem.graph(), problem.demand(), 1)) {
      FlowRun run = new FlowRun(problem, oracle, new PhaseClock(null));
      for (double price = 3; price < 1e18; price *= 1.7) {
        run.route(new double[] {price, price}, new double[2]);
      }
      assertThat(run.lower()).isCloseTo(1.1, within(ROUNDING));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"shift", "al", "ballstep", "va", "rva", "bva", "bundle"})
  void hugeCapacityIsAsGoodAsNoLimit(String method) {
    for (double huge : new double[] {1e9, 1e30, Double.MAX_VALUE}) {
      Network network =
          new Network.Builder("roomy")
              .link(Link.standard(1, 2, 6, 1))
              .link(Link.standard(1, 2, huge, 3))
              .trip(1, 2, 10)
              .build();
      FlowProblem problem = RandomNetworks.problem(network, "linear");
      FlowResult result = Solver.solve(problem, AUTO.withMethod(method).withGap(1e-2));
      assertThat(result.status()).as("capacity " + huge).isEqualTo(Status.OPTIMAL);
      certify(problem, result, 18);
    }
  }

  @Test
  void veryDearLinksForUnservedDemandDoNotStallTheMultipliers() {
    for (int seed = 0; seed < 6; seed++) {
      FlowProblem problem = CapacitatedNetworks.withUnservedDemand(seed, 6, 1e9);
      FlowResult result = Solver.solve(problem, AUTO.withGap(1e-5).withIterationLimit(60));
      assertThat(result.status()).as(problem.name()).isEqualTo(Status.OPTIMAL);
      certify(problem, result, result.upper());
    }
  }

  @Test
  void largerNetworkThatIsFullEverywhereGetsItsOnlyLinkFlows() {
    for (int seed = 0; seed < 4; seed++) {
      FlowProblem problem = CapacitatedNetworks.filled(seed, 10, 6, 1);
      ArcCosts costs = problem.costs();
      double optimum =
          IntStream.range(0, costs.arcCount())
              .mapToDouble(arc -> costs.minimumPrice(arc) * costs.flowLimit(arc))
              .sum();
      FlowResult result = Solver.solve(problem, AUTO);
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      certify(problem, result, optimum);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1 + 1e-7, 1.001, 50})
  void overloadIsProvedHoweverSlight(double load) {
    for (int seed = 0; seed < 6; seed++) {
      for (FlowProblem problem :
          new FlowProblem[] {
            CapacitatedNetworks.filled(seed, 4, 3, load), CapacitatedNetworks.cut(seed, load)
          }) {
        certify(problem, Solver.solve(problem, AUTO), Double.POSITIVE_INFINITY);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 1e9})
  void cheapLinkFillsAndItsSurchargeIsWhatTheDetourAdds(double unit) {
    Network network =
        new Network.Builder("two ways")
            .link(new Link(1, 2, 6 * unit, 1, 0, 0.15, 4, 0))
            .link(new Link(1, 2, Double.POSITIVE_INFINITY, 1, 3, 0.15, 4, 10))
            .link(new Link(1, 2, 0, 0, 0.5, 0.15, 4, 0))
            .trip(1, 2, 10 * unit)
            .build();
    FlowModel model = FlowModel.defaults().withCost("linear");
    FlowResult result =
        Solver.solve(
            new FlowProblem(network, model.withTollWeight(0.1).withDistanceWeight(2)), AUTO);
    assertThat(result.flows())
        .containsExactly(new double[] {6 * unit, 4 * unit, 0}, within(1e-5 * unit));
    assertThat(result.prices()[0]).isCloseTo(6, within(1e-5));
    assertThat(result.upper()).isCloseTo(36 * unit, within(1e-5 * unit));
  }

  @Test
  void freeLinksThatJustHoldTheDemandCostNothing() {
    Network network =
        new Network.Builder("free")
            .link(Link.standard(1, 2, 0.1, 0))
            .link(Link.standard(1, 2, 0.2, 0))
            .link(Link.standard(1, 2, 0.4, 0))
            .link(Link.standard(1, 2, 5, 1))
            .trip(1, 2, 0.7)
            .build();
    FlowResult result = Solver.solve(RandomNetworks.problem(network, "linear"), AUTO);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.upper()).isZero();
  }

  @Test
  void solveThatCannotReachItsGapStillFindsFlowsThatFit() {
    FlowProblem problem = Problems.generated("planar:100", "linear");
    FlowResult result = Solver.solve(problem, AUTO.withGap(0).withIterationLimit(31));
    assertThat(result.progress().gap()).isLessThan(1e-3);
  }

  @Test
  void publicInstancesReachTheirOptima() {
    for (SharedData.Optimum optimum :
        SharedData.linearOptima("(planar(30|80|300)|grid[146]|Winnipeg) .*")) {
      FlowResult result = Solver.solve(optimum.problem(), AUTO.withGap(1e-5));
      assertThat(result.status()).as(optimum.toString()).isEqualTo(Status.OPTIMAL);
      optimum.assertOverlaps(result);
    }
  }

  @Test
  void whatNeedsCurvedCostsIsRefused() {
    FlowProblem problem = Problems.diamond(8, "linear");
    for (String method : new String[] {"fw", "ncp", "bfull", "bhalf"}) {
      assertThatThrownBy(() -> Solver.solve(problem, AUTO.withMethod(method)))
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith("the method " + method + " needs costs that curve");
    }
    assertThatThrownBy(() -> Solver.solve(problem, AUTO.withRelativeGap(1e-4)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("use --gap");
  }

  private static Status agree(FlowProblem problem, SolveOptions options) {
    FlowResult result = Solver.solve(problem, options);
    assertThat(result.status()).as(problem.name()).isNotEqualTo(Status.LIMIT);
    certify(problem, result, LinearProgram.optimum(problem));
    return result.status();
  }

  private static void certify(FlowProblem problem, FlowResult result, double optimum) {
    assertThat(result.status() == Status.INFEASIBLE)
        .as(problem.name() + " is infeasible")
        .isEqualTo(optimum == Double.POSITIVE_INFINITY);
    if (result.oracle().equals("none")) {
      assertThat(result.reason()).startsWith("no path leads");
      return;
    }
    ArcCosts costs = problem.costs();
    double[] prices = byArc(problem, result.prices());
    double[] surcharges = new double[prices.length];
    double worth = 0;
    for (int arc = 0; arc < prices.length; arc++) {
      surcharges[arc] = prices[arc] - costs.minimumPrice(arc);
      assertThat(surcharges[arc]).isNotNegative();
      worth += surcharges[arc] > 0 ? surcharges[arc] * costs.flowLimit(arc) : 0;
    }
    double[] shortestFlows = new double[prices.length];
    try (Oracle plain = Oracles.create("l2que", problem.graph(), problem.demand(), 1)) {
      double shortest = plain.route(prices, shortestFlows);
      assertThat(result.lower()).isCloseTo(shortest - worth, within(ROUNDING * shortest));
      if (result.status() == Status.INFEASIBLE) {
        assertThat(plain.route(surcharges, shortestFlows)).isGreaterThan((1 + ROUNDING) * worth);
        return;
      }
    }
    assertThat(result.lower())
        .as(problem.name())
        .isLessThanOrEqualTo(optimum * (1 + ROUNDING) + ROUNDING);
    assertThat(result.upper())
        .as(problem.name())
        .isGreaterThanOrEqualTo(optimum * (1 - 1e-8) - ROUNDING);
    if (Double.isFinite(result.upper())) {
      certifyFlows(problem, result, shortestFlows);
    }
  }

  /** The flows fit, cost the upper bound, and leave at each node what the reference does. */
  private static void certifyFlows(FlowProblem problem, FlowResult result, double[] reference) {
    double[] flows = byArc(problem, result.flows());
    double[] surplus = new double[problem.graph().nodeCount()];
    double cost = 0;
    for (int arc = 0; arc < flows.length; arc++) {
      assertThat(flows[arc]).isBetween(0.0, (1 + ROUNDING) * problem.costs().flowLimit(arc));
      cost += flows[arc] * problem.costs().minimumPrice(arc);
      surplus[problem.graph().head(arc)] += flows[arc] - reference[arc];
      surplus[problem.graph().tail(arc)] -= flows[arc] - reference[arc];
    }
    assertThat(surplus).containsExactly(new double[surplus.length], within(ROUNDING));
    assertThat(result.upper()).isCloseTo(cost, within(ROUNDING * cost));
  }

  private static double[] byArc(FlowProblem problem, double[] byLink) {
    return IntStream.range(0, problem.graph().arcCount())
        .mapToDouble(arc -> byLink[problem.linkOf(arc)])
        .toArray();
  }
}
