package io.dualflow.solver;

import static io.dualflow.solver.RandomNetworks.inUnits;
import static io.dualflow.solver.RandomNetworks.problem;
import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No method's answer depends on the units of time and of flow. */
class FlowUnitsTest {
  private static final double[] FACTORS = {1e-9, 1e-6, 1e-3, 1, 1e3, 1e6, 1e9, 1e12};
  private static final int SEEDS = 3;

  static Stream<String> methods() {
    return Stream.concat(Stream.of("auto"), Methods.all().stream().map(MethodProvider::name));
  }

  static SolveOptions options(String method) {
    double gap = method.equals("auto") ? 1e-5 : Methods.named(method).usualGap();
    return SolveOptions.defaults().withMethod(method).withGap(gap).withThreads(1);
  }

  static void assertSolves(FlowProblem problem, String method, double optimum, String what) {
    SolveOptions options = options(method);
    FlowResult result = Solver.solve(problem, options);
    String label = method + ", " + what + ": " + result.reason();
    assertThat(result.status()).as(label).isEqualTo(Status.OPTIMAL);
    double slack = options.gap + 1e-8;
    assertThat(result.lower()).as(label).isBetween(optimum * (1 - slack), optimum * (1 + 1e-8));
    assertThat(result.upper()).as(label).isBetween(optimum * (1 - 1e-8), optimum * (1 + slack));
  }

  private static double optimum(int seed, String cost) {
    FlowProblem problem = problem(inUnits(seed, 1, 1, 4), cost);
    return Solver.solve(problem, options("shift").withGap(1e-10)).upper();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void scalingTheTimesScalesTheBprOptimum(String method) {
    for (int seed = 0; seed < SEEDS; seed++) {
      double optimum = optimum(seed, "bpr");
      for (double factor : FACTORS) {
        FlowProblem scaled = problem(inUnits(seed, factor, 1, 4), "bpr");
        assertSolves(scaled, method, factor * optimum, "seed " + seed + " times " + factor);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void scalingTheFlowsScalesTheBprOptimumAndKeepsKleinrocks(String method) {
    for (int seed = 0; seed < SEEDS; seed++) {
      double bpr = optimum(seed, "bpr");
      double kleinrock = optimum(seed, "kleinrock");
      for (double factor : FACTORS) {
        Network scaled = inUnits(seed, 1, factor, 4);
        String what = " seed " + seed + " times " + factor;
        assertSolves(problem(scaled, "bpr"), method, factor * bpr, "bpr" + what);
        assertSolves(problem(scaled, "kleinrock"), method, kleinrock, "kleinrock" + what);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void freeRouteIsOptimalAtZero(String method) {
    Network network =
        new Network.Builder("free")
            .link(Link.standard(1, 3, 10, 1))
            .link(Link.standard(1, 2, Double.POSITIVE_INFINITY, 0))
            .link(Link.standard(2, 3, Double.POSITIVE_INFINITY, 0))
            .trip(1, 3, 5)
            .build();
    assertSolves(problem(network, "bpr"), method, 0, "bpr");
    assertSolves(problem(network, "kleinrock"), method, 0, "kleinrock");
  }
}
