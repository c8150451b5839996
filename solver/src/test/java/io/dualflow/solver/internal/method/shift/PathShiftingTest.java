package io.dualflow.solver.internal.method.shift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.FlowResult;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.Status;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Awkward networks: free links, steep and concave times, parallel links, zones, heavy loads. */
class PathShiftingTest {
  private static final double[] POWERS = {0, 0.5, 1, 2, 4, 4, 4, 4, 8};

  private static Link link(Random random, int from, int to) {
    double time = random.nextInt(6) == 0 ? 0 : 1 + random.nextInt(5);
    double b = random.nextInt(6) == 0 ? 0 : random.nextDouble();
    return new Link(
        from,
        to,
        Math.pow(10, 1 + 2 * random.nextDouble()),
        0,
        time,
        b,
        POWERS[random.nextInt(POWERS.length)],
        0);
  }

  private static Network network(Random random) {
    int nodes = 4 + random.nextInt(40);
    int zones = random.nextInt(3);
    Network.Builder builder = new Network.Builder("random").firstThroughNode(zones + 1);
    for (int node = 1; node <= nodes; node++) {
      int next = node <= zones || node == nodes ? zones + 1 : node + 1;
      builder.link(link(random, node, next)).link(link(random, next, node));
    }
    for (int i = random.nextInt(3 * nodes); i > 0; i--) {
      builder.link(link(random, 1 + random.nextInt(nodes), 1 + random.nextInt(nodes)));
    }
    double load = Math.pow(10, 3 * random.nextDouble()) / nodes;
    for (int i = 1 + random.nextInt(5 * nodes); i > 0; i--) {
      int origin = random.nextInt(nodes);
      int destination = (origin + 1 + random.nextInt(nodes - 1)) % nodes;
      builder.trip(1 + origin, 1 + destination, load * (0.01 + random.nextDouble()));
    }
    return builder.build();
  }

  @Example
  void badlyConditionedNetworksDoNotStall() {
    for (long seed : new long[] {-1177, 6478, 15704, 15935}) {
      reachesEightDigitsWithBoundsThatCanBeRecomputed(seed);
    }
  }

  @Property(tries = 400, seed = "20261221")
  void reachesEightDigitsWithBoundsThatCanBeRecomputed(@ForAll long seed) {
    Random random = new Random(seed);
    FlowProblem problem =
        new FlowProblem(
            network(random),
            FlowModel.defaults().withCost(random.nextBoolean() ? "bpr" : "kleinrock"));
    FlowResult result =
        Solver.solve(
            problem,
            SolveOptions.defaults()
                .withMethod("shift")
                .withOracle(random.nextBoolean() ? "batch" : "dijkstra")
                .withGap(1e-8)
                .withIterationLimit(1000));
    assertThat(result.status()).isNotEqualTo(Status.LIMIT);
    if (result.status() == Status.INFEASIBLE) {
      assertThat(
              Solver.solve(problem, SolveOptions.defaults().withMethod("al").withIterationLimit(50))
                  .upper())
          .isInfinite();
      return;
    }
    double[] flows = result.flows();
    try (Oracle plain = Oracles.create("l2que", problem.graph(), problem.demand(), 1)) {
      double[] shortestFlows = new double[flows.length];
      double dual =
          plain.route(result.prices(), shortestFlows)
              - problem.costs().totalConjugate(result.prices());
      assertThat(problem.costs().totalValue(flows) - dual)
          .isBetween(-1e-10 * Math.abs(dual), 1.01e-8 * Math.max(1, dual));
      double[] surplus = new double[problem.graph().nodeCount()];
      for (int arc = 0; arc < flows.length; arc++) {
        assertThat(flows[arc]).isNotNegative();
        surplus[problem.graph().head(arc)] += flows[arc] - shortestFlows[arc];
        surplus[problem.graph().tail(arc)] -= flows[arc] - shortestFlows[arc];
      }
      assertThat(surplus).containsExactly(new double[surplus.length], within(1e-9));
    }
  }
}
