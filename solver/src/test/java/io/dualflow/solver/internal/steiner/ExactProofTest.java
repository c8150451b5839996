package io.dualflow.solver.internal.steiner;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.Status;
import io.dualflow.solver.SteinerResult;
import io.dualflow.solver.instance.Generators;
import io.dualflow.solver.problem.SteinerProblem;
import io.dualflow.solver.problem.SteinerProblem.Edge;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactProofTest {
  private static final int NODES = 15;
  private static final int TERMINALS = 7;
  private static final int TRIALS = 40;

  /** A set cover, whose relaxation often has a gap. A tree has 7 to 14 edges that cost the base. */
  private static SteinerProblem cover(Random random, double base) {
    List<Edge> edges = new ArrayList<>();
    boolean cheapCore = random.nextBoolean();
    for (int node = 0; node < NODES; node++) {
      for (int i = 0; node < TERMINALS && i < 3; i++) {
        edges.add(
            new Edge(
                node, TERMINALS + random.nextInt(NODES - TERMINALS), base + random.nextInt(20)));
      }
      if (node > TERMINALS) {
        edges.add(
            new Edge(
                node,
                TERMINALS + random.nextInt(node - TERMINALS),
                (cheapCore ? 0 : base) + random.nextInt(20)));
      }
    }
    return new SteinerProblem("cover", edges, IntStream.range(0, TERMINALS).boxed().toList());
  }

  private static SteinerProblem withCosts(SteinerProblem problem, DoubleUnaryOperator change) {
    List<Edge> edges =
        problem.edges().stream()
            .map(edge -> new Edge(edge.u(), edge.v(), change.applyAsDouble(edge.cost())))
            .toList();
    return new SteinerProblem(problem.name(), edges, problem.terminals());
  }

  @ParameterizedTest
  @CsvSource({
    "1e10,1",
    "1e12,1",
    "6e14,1",
    "100,1e12",
    "100,1e-9",
    "1e6,1e6",
    "1e12,1e-9",
    "1e11,0.013",
    "1e12,1e12"
  })
  void noMethodProvesATreeThatBruteForceBeats(double base, double factor) {
    Random random = new Random(12);
    for (int trial = 0; trial < TRIALS; trial++) {
      SteinerProblem problem = withCosts(cover(random, base), cost -> cost * factor);
      double optimum = SteinerTest.bruteForce(problem, NODES);
      double rounding = factor >= 1 && optimum <= 0x1p53 ? 0 : 2e-14 * optimum;
      for (String method : List.of("auto", "va", "rva", "bva")) {
        boolean auto = method.equals("auto");
        SolveOptions options =
            SolveOptions.defaults()
                .withMethod(method)
                .withThreads(1)
                .withIterationLimit(auto ? 2_000_000 : 1000)
                // The exact methods would leave the relaxation nothing to prove.
                .withParameter("few-terminals", auto && trial % 4 == 0 ? "on" : "off")
                .withParameter("treewidth", auto && trial % 4 == 1 ? "on" : "off")
                .withParameter("local-search", trial % 2 == 0 ? "on" : "off")
                .withParameter("dual-ascent", trial % 3 == 0 ? "off" : "on");
        SteinerResult result = Solver.solve(problem, options);
        SteinerTest.checkTree(problem, result);
        assertThat(result.lower()).as(method).isLessThanOrEqualTo(optimum + rounding);
        if (auto || result.status() == Status.OPTIMAL) {
          assertThat(result.status()).isEqualTo(Status.OPTIMAL);
          assertThat(result.upper()).as(method).isBetween(optimum - rounding, optimum + rounding);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.013, 7, 1e12, 1e100})
  void proofIsFoundInAnyUnit(double factor) {
    SteinerProblem problem = Generators.generateSteiner("steiner:900");
    SolveOptions options = SolveOptions.defaults().withIterationLimit(100_000);
    double optimum = Solver.solve(problem, options).upper();
    SteinerResult scaled = Solver.solve(withCosts(problem, cost -> cost * factor), options);
    assertThat(scaled.status()).isEqualTo(Status.OPTIMAL);
    assertThat(scaled.upper() / factor / optimum).isBetween(1 - 1e-14, 1 + 1e-14);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 1e12})
  void costsWithNoCommonUnitAreProvedBesideAForbiddingOne(double factor) {
    Random random = new Random(5);
    for (int trial = 0; trial < TRIALS; trial++) {
      SteinerProblem problem =
          withCosts(
              cover(random, 100),
              cost -> cost == 100 ? 1e200 : (cost + random.nextDouble()) * factor);
      SteinerResult result = Solver.solve(problem, SolveOptions.defaults().withThreads(1));
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.upper() / SteinerTest.bruteForce(problem, NODES))
          .isBetween(1 - 2e-14, 1 + 2e-14);
    }
  }
}
