package io.dualflow.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.dualflow.solver.instance.Generators;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.FlowProblem;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Scalar and vector kernels sum in different orders, so a solve's last bits show which ran. */
class OneShotTest {
  private static final FlowProblem PROBLEM =
      new FlowProblem(Generators.generate("planar:60"), FlowModel.defaults().withCost("kleinrock"));
  private static final SolveOptions PLAIN =
      SolveOptions.defaults().withMethod("al").withThreads(1).withIterationLimit(15).withGap(0);
  private static final SolveOptions ONE_SHOT = PLAIN.withOneShot(true);

  private static List<Double> bounds(SolveOptions options) {
    List<Double> bounds = new ArrayList<>();
    Solver.solve(
        PROBLEM, options.withListener(now -> bounds.addAll(List.of(now.lower(), now.upper()))));
    return bounds;
  }

  @Test
  void shortOneShotSolveStaysOnScalarKernels() {
    assertThat(bounds(ONE_SHOT))
        .isEqualTo(bounds(PLAIN.withParameter("kernels", "scalar")))
        .isNotEqualTo(bounds(PLAIN));
  }

  @Test
  void solvesInOneJvmDoNotShareTheOption() {
    List<Double> before = bounds(PLAIN);
    List<List<Double>> meanwhile = new ArrayList<>();
    List<Double> oneShot =
        bounds(
            ONE_SHOT.withListener(
                now -> {
                  if (now.iterations() == 1) {
                    meanwhile.add(bounds(PLAIN));
                  }
                }));
    assertThat(oneShot).isNotEqualTo(before).isEqualTo(bounds(ONE_SHOT));
    assertThat(meanwhile).containsExactly(before);
    assertThat(bounds(ONE_SHOT.withOneShot(false))).isEqualTo(before);
  }
}
