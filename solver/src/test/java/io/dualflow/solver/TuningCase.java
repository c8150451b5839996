package io.dualflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.dual.DualOracle;
import io.dualflow.solver.dual.DualProblem;
import io.dualflow.solver.dual.SimpleTerm;
import io.dualflow.solver.instance.Generators;
import io.dualflow.solver.internal.method.GeneralProvider;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.SteinerProblem;
import java.util.Random;

/** Small problems that between them reach every rule of the methods, each with its certificate. */
enum TuningCase {
  PLANAR,
  LIMITED,
  OVERLOADED,
  CROWDED,
  CAPACITATED,
  /** Sources take turns only from four batches on, which have 32 each at 512 bits. */
  MANY_SOURCES,
  KINKED,
  NOISY,
  STEINER;

  private static final int DIMENSION = 8;
  private static final double NOISE = 0.05;

  boolean suits(String method) {
    if (this == CAPACITATED || this == MANY_SOURCES) {
      return method.equals("shift");
    }
    return compareTo(KINKED) < 0
        || (Methods.named(method) instanceof GeneralProvider
            && (this != NOISY || method.equals("al")));
  }

  Result solveAndCertify(SolveOptions given) {
    SolveOptions options = given.withGap(1e-7).withIterationLimit(150);
    return switch (this) {
      case PLANAR -> flows("planar:50", "bpr", 1, options);
      case LIMITED -> flows("planar:50", "kleinrock", 1, options);
      case OVERLOADED -> flows("grid:36", "bpr", 8, options);
      case CROWDED -> flows("grid:36", "kleinrock", 1.5, options);
      case CAPACITATED -> flows("grid:36", "linear", 1.5, options);
      case MANY_SOURCES -> flows("planar:150", "bpr", 1, options);
      case KINKED -> kinked(0, options);
      case NOISY -> kinked(NOISE, options);
      case STEINER -> steiner(given);
    };
  }

  private static Result flows(String spec, String cost, double scale, SolveOptions options) {
    FlowProblem problem =
        new FlowProblem(
            Generators.generate(spec), FlowModel.defaults().withCost(cost).withDemandScale(scale));
    return certified(problem, Solver.solve(problem, options));
  }

  /** Recomputes both bounds with another oracle, and checks that the flows meet the demand. */
  static Result certified(FlowProblem problem, FlowResult result) {
    assertThat(result.status()).isNotEqualTo(Status.INFEASIBLE);
    double[] shortest = new double[problem.graph().arcCount()];
    try (Oracle plain = Oracles.create("l2que", problem.graph(), problem.demand(), 1)) {
      double dual =
          plain.route(result.prices(), shortest) - problem.costs().totalConjugate(result.prices());
      assertThat(result.lower()).isCloseTo(dual, within(1e-9 * Math.abs(dual)));
    }
    if (Double.isFinite(result.upper())) {
      double[] flows = result.flows();
      assertThat(problem.costs().totalValue(flows))
          .isCloseTo(result.upper(), within(1e-9 * result.upper()));
      double[] surplus = new double[problem.graph().nodeCount()];
      for (int arc = 0; arc < flows.length; arc++) {
        assertThat(flows[arc]).isNotNegative();
        surplus[problem.graph().head(arc)] += flows[arc] - shortest[arc];
        surplus[problem.graph().tail(arc)] -= flows[arc] - shortest[arc];
      }
      assertThat(surplus).containsExactly(new double[surplus.length], within(1e-6));
    }
    return result;
  }

  /** A weighted distance from (1, 2, ...), without a box, so its least value is 0. */
  private static double distance(double[] point, double[] subgradient) {
    double value = 0;
    for (int j = 0; j < point.length; j++) {
      subgradient[j] = (j + 1) * Math.signum(point[j] - (j + 1));
      value += subgradient[j] * (point[j] - (j + 1));
    }
    return value;
  }

  private static Result kinked(double noise, SolveOptions options) {
    Random random = new Random(13);
    DualOracle oracle =
        (point, subgradient, primal) -> distance(point, subgradient) - noise * random.nextDouble();
    DualProblem problem =
        new DualProblem(
            oracle, SimpleTerm.box(DIMENSION, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    DualResult result = Solver.solve(noise > 0 ? problem.withInexactOracle() : problem, options);
    assertThat(result.upper())
        .isCloseTo(distance(result.point(), new double[DIMENSION]), within(noise + 1e-9));
    if (result.status() == Status.OPTIMAL) {
      assertThat(result.upper()).isCloseTo(0, within(noise + 1e-3));
    }
    return result;
  }

  private static Result steiner(SolveOptions options) {
    SteinerProblem problem = Generators.generateSteiner("steiner:60:12");
    double optimum = Solver.solve(problem, SolveOptions.defaults().withThreads(1)).upper();
    Result result =
        Solver.solve(
            problem,
            options
                .withIterationLimit(1000)
                .withParameter("reductions", "off")
                .withParameter("dual-ascent", "off"));
    assertThat(optimum).isBetween(result.lower(), result.upper());
    return result;
  }
}
