package io.dualflow.solver.dual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.dualflow.solver.DualResult;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.Status;
import io.dualflow.solver.cost.KleinrockCosts;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeneralApiTest {
  private static final double MAXQUAD_OPTIMUM = -0.8414083;
  private static final double[] ONES = DoubleStream.generate(() -> 1).limit(10).toArray();
  private static final SimpleTerm FREE =
      SimpleTerm.box(10, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Lemaréchal's MAXQUAD: the largest of five convex quadratics in ten variables. */
  private static double maxquad(double[] x, double[] subgradient, double[] primal) {
    double best = Double.NEGATIVE_INFINITY;
    for (int k = 1; k <= 5; k++) {
      double[] gradient = new double[10];
      double value = 0;
      for (int i = 1; i <= 10; i++) {
        double row = i / 10.0 * Math.abs(Math.sin(k)) * x[i - 1];
        for (int j = 1; j <= 10; j++) {
          double entry =
              i == j
                  ? 0
                  : Math.exp((double) Math.min(i, j) / Math.max(i, j))
                      * Math.cos(i * j)
                      * Math.sin(k);
          row += entry * x[j - 1] + Math.abs(entry) * x[i - 1];
        }
        double linear = Math.exp((double) i / k) * Math.sin(i * k);
        value += (row - linear) * x[i - 1];
        gradient[i - 1] = 2 * row - linear;
      }
      if (value > best) {
        best = value;
        System.arraycopy(gradient, 0, subgradient, 0, 10);
      }
    }
    return best;
  }

  private static SolveOptions options(String method, double gap) {
    return SolveOptions.defaults().withMethod(method).withGap(gap);
  }

  @ParameterizedTest
  @CsvSource({"al,1e-7", "bundle,1e-7", "ballstep,1e-3"})
  void maxquadReachesItsKnownOptimum(String method, double gap) {
    DualResult result =
        Solver.solve(
            new DualProblem(GeneralApiTest::maxquad, FREE).withStart(ONES), options(method, gap));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.upper()).isCloseTo(MAXQUAD_OPTIMUM, within(gap + 1e-7));
    assertThat(result.lower()).isLessThanOrEqualTo(MAXQUAD_OPTIMUM + 1e-7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"al", "bundle"})
  void maxquadIsProvedToSevenDigitsFromEveryStart(String method) {
    double gap = 1e-7;
    for (int seed = 0; seed < 100; seed++) {
      double[] start = new Random(seed).doubles(10, 0, 2).toArray();
      DualResult result =
          Solver.solve(
              new DualProblem(GeneralApiTest::maxquad, FREE).withStart(start),
              options(method, gap).withIterationLimit(1000));
      assertThat(result.upper()).isCloseTo(MAXQUAD_OPTIMUM, within(gap + 1e-7));
      assertThat(result.lower()).isLessThanOrEqualTo(MAXQUAD_OPTIMUM + 1e-7);
      assertThat(result.progress().gap()).as("seed %d", seed).isLessThanOrEqualTo(gap);
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    }
  }

  @Test
  void noisyOracleMakesAlAttenuateAndEndWithinTheNoise() {
    long attenuations = 0;
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      double noise = 1e-3;
      DualOracle noisy =
          (x, subgradient, primal) -> maxquad(x, subgradient, primal) - noise * random.nextDouble();
      DualResult result =
          Solver.solve(new DualProblem(noisy, FREE).withInexactOracle(), options("al", 1e-7));
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(maxquad(result.point(), new double[10], new double[0]))
          .isCloseTo(MAXQUAD_OPTIMUM, within(noise + 1e-6));
      attenuations += result.counts().get("noiseAttenuations");
    }
    assertThat(attenuations).isPositive();
  }

  /**
   * Relaxes "each job is taken once". The assignment LP is integral, so brute force gives its
   * value.
   */
  @ParameterizedTest
  @CsvSource({"al,1e-7", "bundle,1e-7", "ballstep,1e-3", "va,1e-2", "rva,1e-2", "bva,1e-2"})
  void assignmentDualReachesTheLpValueAndRecoversThePrimal(String method, double gap) {
    int size = 6;
    double[] cost = new Random(3).doubles(size * size, 1, 10).toArray();
    DualOracle oracle =
        (prices, subgradient, choice) -> {
          double value = Arrays.stream(prices).sum();
          Arrays.fill(subgradient, 1);
          for (int row = 0; row < cost.length; row += size) {
            int best =
                IntStream.range(row, row + size)
                    .boxed()
                    .min(Comparator.comparingDouble(cell -> cost[cell] + prices[cell % size]))
                    .orElseThrow();
            value -= cost[best] + prices[best % size];
            subgradient[best % size]--;
            choice[best] = 1;
          }
          return value;
        };
    DualResult result =
        Solver.solve(
            new DualProblem(oracle, SimpleTerm.box(size, 0, 10)).withPrimalSize(cost.length),
            options(method, gap));
    double optimum = cheapestAssignment(cost, size, 0, 0);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(-result.upper()).isBetween(optimum * (1 - gap), optimum + 1e-9);
    assertThat(-result.lower()).isGreaterThanOrEqualTo(optimum - 1e-9);
    double[] primal = result.primal();
    for (int job = 0; job < size; job++) {
      int column = job;
      assertThat(IntStream.range(0, size).mapToDouble(row -> primal[row * size + column]).sum())
          .isCloseTo(1, within(100 * gap));
    }
    assertThat(IntStream.range(0, cost.length).mapToDouble(cell -> cost[cell] * primal[cell]).sum())
        .isCloseTo(optimum, within(10 * gap * optimum));
  }

  private static double cheapestAssignment(double[] cost, int size, int row, int taken) {
    return row == size
        ? 0
        : IntStream.range(0, size)
            .filter(job -> (taken & 1 << job) == 0)
            .mapToDouble(
                job ->
                    cost[row * size + job]
                        + cheapestAssignment(cost, size, row + 1, taken | 1 << job))
            .min()
            .orElseThrow();
  }

  /** One unit over two Kleinrock links of capacity 2 costs least, 2/3, when it is split evenly. */
  @ParameterizedTest
  @ValueSource(strings = {"al", "bundle", "ballstep"})
  void separableCostsWorkAsTheSimpleTerm(String method) {
    DualOracle cheaperLink =
        (prices, subgradient, flows) -> {
          int link = prices[0] <= prices[1] ? 0 : 1;
          subgradient[link] = -1;
          flows[link] = 1;
          return -prices[link];
        };
    SimpleTerm term = SimpleTerm.conjugateOf(new KleinrockCosts(new double[] {2, 2}));
    DualResult result =
        Solver.solve(new DualProblem(cheaperLink, term).withPrimalSize(2), options(method, 1e-4));
    assertThat(-result.upper()).isCloseTo(2.0 / 3, within(1e-4));
    assertThat(result.primal()[0]).isCloseTo(0.5, within(0.02));
  }

  @Test
  void flowMethodIsRefused() {
    assertThatThrownBy(
            () ->
                Solver.solve(new DualProblem(GeneralApiTest::maxquad, FREE), options("ncp", 1e-3)))
        .hasMessageContaining("flow problems only");
  }
}
