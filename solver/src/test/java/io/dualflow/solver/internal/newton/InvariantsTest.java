package io.dualflow.solver.internal.newton;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualflow.solver.Problems;
import io.dualflow.solver.cost.ArcCosts;
import org.junit.jupiter.api.Test;

class InvariantsTest {
  @Test
  void shortPointTripsBeforeAnyStore() {
    ArcCosts costs = Problems.generated("grid:25", "bpr").costs();
    int arcs = costs.arcCount();
    SigmaStep step = VectorNewton.create(costs);
    assertThatThrownBy(
            () -> step.solve(1, new double[arcs], new double[arcs], new double[arcs - 1]))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("the point is shorter");
  }
}
