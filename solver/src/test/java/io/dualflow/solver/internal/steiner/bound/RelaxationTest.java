package io.dualflow.solver.internal.steiner.bound;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.solver.instance.Generators;
import io.dualflow.solver.internal.method.Linearization;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.SteinerRun;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.problem.SteinerProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("vector")
class RelaxationTest {
  @Test
  void cutThatAMethodOverwroteIsWrittenAnew() {
    SteinerProblem problem = Generators.generateSteiner("steiner:100");
    SteinerGraph graph = SteinerGraph.of(problem);
    try (WorkerPool pool = new WorkerPool(1)) {
      SteinerDual dual =
          new DenseDual(
              new SteinerRun(problem, new PhaseClock(null), 0),
              graph,
              Relaxation.create(graph, pool, false));
      Linearization elsewhere = dual.newLinearization();
      dual.evaluate(new Random(1).doubles(dual.dimension(), 0, 50).toArray(), elsewhere);
      Linearization cut = dual.newLinearization();
      double[] origin = new double[dual.dimension()];
      dual.evaluate(origin, cut);
      double[] slope = cut.slope.clone();
      cut.copyFrom(elsewhere);
      dual.evaluate(origin, cut);
      assertThat(cut.slope).containsExactly(slope);
      assertThat(cut.primal).containsOnly(0);
    }
  }

  @ParameterizedTest
  @CsvSource({"steiner:100:5,1", "steiner:400:19,1", "steiner:4900:60,2"})
  void dualAscentsMultipliersGiveItsBoundAndBothCodesGiveOneValidCut(String spec, int threads) {
    SteinerGraph graph = SteinerGraph.of(Generators.generateSteiner(spec));
    DualAscent ascent = new DualAscent(graph);
    double[] start = ascent.multipliers();
    double[] moved = new Random(1).ints(start.length, -2, 3).asDoubleStream().toArray();
    Arrays.setAll(moved, j -> moved[j] + start[j]);
    List<double[]> subgradients = new ArrayList<>();
    try (WorkerPool pool = new WorkerPool(threads)) {
      for (boolean vector : new boolean[] {false, true}) {
        Relaxation relaxation = Relaxation.create(graph, pool, vector);
        double[] subgradient = new double[start.length];
        double[] used = new double[graph.head.length];
        assertThat(relaxation.evaluate(start, subgradient, used)).isEqualTo(ascent.bound);
        double value = relaxation.evaluate(moved, subgradient, used);
        double cost =
            IntStream.range(0, used.length)
                .mapToDouble(arc -> used[arc] * graph.cost[arc / 2])
                .sum();
        assertThat(cost - Dense.SCALAR.dot(subgradient, moved, 0, moved.length)).isEqualTo(value);
        assertThat(cost - Dense.SCALAR.dot(subgradient, start, 0, moved.length))
            .isGreaterThanOrEqualTo(ascent.bound);
        subgradients.add(subgradient);
      }
    }
    assertThat(subgradients.get(1)).isEqualTo(subgradients.get(0));
  }
}
