package io.dualflow.solver.internal.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** The numbers in the package's comment. */
class WorkedExampleTest {
  @Test
  void stepEndsWhereTheTwoCutsMeet() {
    KiwielQp qp = new KiwielQp(1, 2, Dense.SCALAR);
    qp.addCut(new double[] {2}, 0);
    qp.addCut(new double[] {-1}, -1);
    qp.solve();
    double[] step = new double[1];
    qp.step(step);
    assertThat(new double[] {qp.weight(0), qp.weight(1), step[0]})
        .containsExactly(new double[] {4.0 / 9, 5.0 / 9, -1.0 / 3}, within(1e-14));
  }
}
