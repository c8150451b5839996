package io.dualflow.solver.dual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.dualflow.solver.DualResult;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.Status;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A user's problem ends the same in any unit. */
class DualUnitsTest {
  private static final double[] UNITS = {1e-9, 1e-4, 1, 1e3, 1e7, 1e12};

  private static SimpleTerm free(int dimension) {
    return SimpleTerm.box(dimension, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  private static DualProblem heldKarp(int cities, long seed, double unit) {
    double[] at = new Random(seed).doubles(2L * cities).toArray();
    double[][] distance = new double[cities][cities];
    for (int i = 0; i < cities; i++) {
      for (int j = 0; j < cities; j++) {
        distance[i][j] = unit * Math.hypot(at[2 * i] - at[2 * j], at[2 * i + 1] - at[2 * j + 1]);
      }
    }
    return new DualProblem(
        (prices, slope, none) -> -oneTree(distance, prices, slope), free(cities));
  }

  /** Prim's tree on all cities but the first, which then takes its two cheapest edges. */
  private static double oneTree(double[][] distance, double[] prices, double[] slope) {
    int cities = prices.length;
    Arrays.fill(slope, 2);
    double total = -2 * Arrays.stream(prices).sum();
    double[] key = new double[cities];
    Arrays.fill(key, Double.POSITIVE_INFINITY);
    int[] parent = new int[cities];
    boolean[] joined = new boolean[cities];
    for (int last = 1, size = 2; size < cities; size++) {
      joined[last] = true;
      int next = 0;
      for (int city = 1; city < cities; city++) {
        double length = distance[last][city] + prices[last] + prices[city];
        if (!joined[city] && length < key[city]) {
          key[city] = length;
          parent[city] = last;
        }
        next = !joined[city] && key[city] < key[next] ? city : next;
      }
      total += key[next];
      slope[next]--;
      slope[parent[next]]--;
      last = next;
    }
    Arrays.setAll(key, city -> distance[0][city] + prices[0] + prices[city]);
    key[0] = Double.POSITIVE_INFINITY;
    for (int edge = 0; edge < 2; edge++) {
      int next = 0;
      for (int city = 1; city < cities; city++) {
        next = key[city] < key[next] ? city : next;
      }
      total += key[next];
      key[next] = Double.POSITIVE_INFINITY;
      slope[next]--;
      slope[0]--;
    }
    return total;
  }

  @Test
  void heldKarpBoundIsTheSameInAnyUnit() {
    for (int seed = 0; seed < 4; seed++) {
      SolveOptions tight = SolveOptions.defaults().withMethod("bundle").withGap(1e-7);
      double bound = Solver.solve(heldKarp(100, seed, 1), tight.withIterationLimit(2000)).upper();
      for (double unit : UNITS) {
        DualResult result = Solver.solve(heldKarp(100, seed, unit), SolveOptions.defaults());
        assertThat(result.status()).as(seed + " in " + unit).isEqualTo(Status.OPTIMAL);
        assertThat(result.upper() / unit).isCloseTo(bound, withinPercentage(1e-3));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"bundle,1e-5", "ballstep,1e-2", "va,1e-2", "rva,1e-2", "bva,1e-2"})
  void everyMethodFindsTheHeldKarpBoundInAnyUnit(String method, double gap) {
    double bound = Solver.solve(heldKarp(20, 1, 1), SolveOptions.defaults()).upper();
    for (double unit : UNITS) {
      DualResult result =
          Solver.solve(
              heldKarp(20, 1, unit), SolveOptions.defaults().withMethod(method).withGap(gap));
      assertThat(result.status()).as(method + " in " + unit).isEqualTo(Status.OPTIMAL);
      assertThat(result.upper() / unit).isCloseTo(bound, withinPercentage(100 * gap));
    }
  }

  /** The least value is {@code least * height}, at a point whose size is {@code width}. */
  private static DualProblem bowl(double power, double least, double width, double height) {
    double[] bottom = new Random(5).doubles(5, -1, 1).toArray();
    DualOracle oracle =
        (x, slope, none) -> {
          double value = least;
          for (int j = 0; j < x.length; j++) {
            double offset = x[j] / width - bottom[j];
            value += (j + 1) * Math.pow(Math.abs(offset), power);
            double steepness = (j + 1) * power * Math.pow(Math.abs(offset), power - 1);
            slope[j] = Math.copySign(steepness, offset) * height / width;
          }
          return height * value;
        };
    return new DualProblem(oracle, free(bottom.length));
  }

  @ParameterizedTest
  @CsvSource({"al,1e-5", "bundle,1e-5", "ballstep,1e-3", "va,1e-2", "rva,1e-2", "bva,1e-2"})
  void optimumOfZeroOrBelowIsReachedInAnyUnit(String method, double gap) {
    SolveOptions options = SolveOptions.defaults().withMethod(method).withGap(gap);
    for (double unit : UNITS) {
      for (double width : new double[] {1, unit}) {
        for (int power = 1; power <= 2; power++) {
          for (double least : new double[] {0, -2}) {
            DualResult result = Solver.solve(bowl(power, least, width, unit), options);
            String label = method + " " + unit + " " + width + " " + power + " " + least;
            assertThat(result.status()).as(label).isEqualTo(Status.OPTIMAL);
            assertThat(result.upper() / unit).as(label).isBetween(least - 1e-12, least + 2 * gap);
          }
        }
      }
    }
  }

  /** The dual of a set covering problem, with every second constraint multiplied. */
  private static DualProblem covering(double factor) {
    Random random = new Random(3);
    double[] costs = new double[120];
    double[][] columns = new double[costs.length][30];
    for (int set = 0; set < costs.length; set++) {
      costs[set] = 1 + random.nextInt(100);
      Arrays.setAll(columns[set], i -> random.nextDouble() >= 0.1 ? 0 : i % 2 == 0 ? factor : 1);
    }
    DualOracle oracle =
        (prices, slope, none) -> {
          Arrays.setAll(slope, i -> i % 2 == 0 ? -factor : -1);
          double value = dot(slope, prices);
          for (int set = 0; set < costs.length; set++) {
            double[] column = columns[set];
            double gain = dot(column, prices) - costs[set];
            if (gain > 0) {
              value += gain;
              Arrays.setAll(slope, i -> slope[i] + column[i]);
            }
          }
          return value;
        };
    return new DualProblem(oracle, SimpleTerm.box(30, 0, Double.POSITIVE_INFINITY));
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  @ParameterizedTest
  @CsvSource({"1e-6", "1e4", "1e6", "1e12"})
  void constraintsInDifferentUnitsGiveTheSameBound(double factor) {
    DualResult result =
        Solver.solve(covering(factor), SolveOptions.defaults().withIterationLimit(50_000));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.upper()).isCloseTo(-159, withinPercentage(1e-3));
  }

  @Test
  void farStartDoesNotPassASmallOptimumOffAsZero() {
    DualProblem problem = bowl(4, 1, 1, 1e-6).withStart(new double[] {90, 90, 90, 90, 90});
    DualResult result = Solver.solve(problem, SolveOptions.defaults());
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.upper()).isCloseTo(1e-6, withinPercentage(1e-3));
  }

  @Test
  void cutsAboveTheFunctionAreAnErrorUnlessTheOracleIsInexact() {
    DualOracle dented =
        (x, slope, none) -> {
          slope[0] = 1;
          return x[0] < 1 ? x[0] - 0.5 : x[0];
        };
    DualProblem problem =
        new DualProblem(dented, SimpleTerm.box(1, 0, 9)).withStart(new double[] {5});
    assertThatThrownBy(() -> Solver.solve(problem, SolveOptions.defaults()))
        .hasMessageContaining("the bounds cross");
    assertThat(Solver.solve(problem.withInexactOracle(), SolveOptions.defaults()).status())
        .isEqualTo(Status.OPTIMAL);
  }
}
