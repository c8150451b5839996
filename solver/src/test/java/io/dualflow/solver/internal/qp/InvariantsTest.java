package io.dualflow.solver.internal.qp;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class InvariantsTest {
  @Test
  void slopeLongerThanTheStoredOnesTrips() {
    KiwielQp qp = new KiwielQp(8, 2, Dense.SCALAR);
    assertTrips(() -> qp.addCut(new double[16], 0), "shorter than its factor");
  }

  @Test
  void negativeWeightTrips() {
    SimplexQp simplex = new SimplexQp(new Cuts(1, 2, Dense.SCALAR), Dense.SCALAR);
    simplex.add();
    simplex.solve();
    simplex.weights[0] = -1;
    assertTrips(simplex::solve, "negative weight");
  }

  private static void assertTrips(ThrowingCallable call, String message) {
    assertThatThrownBy(call).isInstanceOf(AssertionError.class).hasMessageContaining(message);
  }
}
