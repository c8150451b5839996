package io.dualflow.solver;

import static io.dualflow.solver.FlowUnitsTest.assertSolves;
import static io.dualflow.solver.FlowUnitsTest.options;
import static io.dualflow.solver.RandomNetworks.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.internal.method.FlowMethodProvider;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.method.Settings;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Costs that overflow, networks that are nearly full, and bounds that cannot be true. */
class ExtremeFlowsTest {
  private static final String METHODS = "io.dualflow.solver.FlowUnitsTest#methods";
  private static final Link STEEP = new Link(1, 2, 1, 0, 1, 0.15, 100, 0);

  private static FlowProblem besideSteepLink(Link other, double demand) {
    return problem(
        new Network.Builder("pair").link(STEEP).link(other).trip(1, 2, demand).build(), "bpr");
  }

  @ParameterizedTest
  @MethodSource(METHODS)
  void costThatOverflowsAtTheFirstFlowsIsSolved(String method) {
    // Beside a constant time of 2, the steep link fills until its own time is 2.
    double flow = Math.pow(1 / 0.15, 0.01);
    for (double demand : new double[] {100, 2000}) {
      FlowProblem problem = besideSteepLink(new Link(1, 2, 1, 0, 2, 0, 4, 0), demand);
      assertSolves(problem, method, flow + flow / 101 + 2 * (demand - flow), "demand " + demand);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ncp", "ballstep"})
  void pricesWhoseSquaresOverflowAreSolved(String method) {
    Network network =
        new Network.Builder("steep")
            .link(new Link(1, 2, 1, 1, 1, 1, 300, 0))
            .link(new Link(1, 2, 1, 1, 2, 1, 300, 0))
            .link(new Link(1, 3, 1, 1, 1, 1, 300, 0))
            .link(new Link(3, 2, 1, 1, 1, 1, 300, 0))
            .trip(1, 2, 12)
            .build();
    // The routes' times are x^300 once and 2 x^300 twice, and are equal at the optimum.
    double flow = 12 / (1 + 2 * Math.pow(2, -1.0 / 300));
    double optimum = 12 * Math.pow(flow, 300) / 301;
    SolveOptions options = SolveOptions.defaults().withMethod(method).withGap(1e-3);
    FlowResult result = Solver.solve(problem(network, "bpr"), options.withIterationLimit(200_000));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(optimum).isBetween(result.lower() * (1 - 1e-9), result.upper() * (1 + 1e-9));
  }

  @ParameterizedTest
  @MethodSource(METHODS)
  void overflowOfEveryRoutingIsAnError(String method) {
    assertThatThrownBy(() -> Solver.solve(besideSteepLink(STEEP, 5000), options(method)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("overflows")
        .hasMessageContaining("1 -> 2");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.999, 0.9999, 0.999999})
  void shiftSolvesNearlyFullNetworks(double load) {
    for (int seed = 0; seed < 20; seed++) {
      FlowProblem problem = problem(RandomNetworks.nearlyFull(seed, load), "kleinrock");
      FlowResult result = Solver.solve(problem, options("shift").withIterationLimit(100));
      assertThat(result.status()).as("seed " + seed).isEqualTo(Status.OPTIMAL);
      // The links across are full to this load on average, so one of them is.
      assertThat(result.lower()).isGreaterThan(load / (1 - load));
    }
  }

  private static void onDiamond(Consumer<FlowRun> test) {
    FlowProblem problem = Problems.diamond(12, "bpr");
    try (Oracle oracle = Oracles.create("dijkstra", problem.graph(), problem.demand(), 1)) {
      test.accept(new FlowRun(problem, oracle, new PhaseClock(null)));
    }
  }

  @Test
  void crossedOrNanBoundsAreAnError() {
    onDiamond(
        run -> {
          double[] flows = new double[4];
          run.route(new double[] {1, 1, 1, 2}, new double[4]);
          assertThatThrownBy(() -> run.offerFlows(flows)).hasMessageContaining("bounds cross");
          Arrays.fill(flows, Double.NaN);
          assertThatThrownBy(() -> run.offerFlows(flows)).hasMessageContaining("NaN");
        });
  }

  @Test
  void stalledMethodHandsOver() {
    Method idle =
        new Method() {
          @Override
          public void start() {}

          @Override
          public void iterate() {}
        };
    // ncp has a parameter of this name too, and would refuse the value if it were handed on.
    Settings firstsOwn =
        new Settings(List.of(new Parameter("idle", "", "")), Map.of("idle", "always"));
    MethodProvider stalled =
        new FlowMethodProvider("idle", "", List.of(), 1, (run, settings) -> idle);
    onDiamond(
        run -> {
          Relay relay = new Relay(run, List.of(stalled, Methods.named("ncp")), firstsOwn);
          SolveOptions options = SolveOptions.defaults().withIterationLimit(100);
          Result.Outcome outcome =
              new Loop(run, options, new Deadline(options), () -> run.gap() <= 1e-6)
                  .drive("idle", relay);
          assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
          assertThat(relay.name()).isEqualTo("ncp");
        });
  }
}
