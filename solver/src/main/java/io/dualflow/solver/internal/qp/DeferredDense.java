package io.dualflow.solver.internal.qp;

import io.dualflow.oracle.internal.machine.VectorSwitch;

/**
 * Scalar code until a {@link VectorSwitch} says that vector code has become worth compiling.
 * Allocates only to switch; one thread.
 */
final class DeferredDense extends Dense {
  private static final long BREAK_EVEN_NANOS = 500_000_000;

  private final VectorSwitch vectorSwitch = new VectorSwitch(BREAK_EVEN_NANOS);
  private Dense active = SCALAR;

  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    account((to - from) / 2);
    return active.dot(x, y, from, to);
  }

  @Override
  void multiplyFour(double[][] rows, int first, double[] x, double[] products) {
    account(2L * x.length);
    active.multiplyFour(rows, first, x, products);
  }

  private void account(long nanos) {
    if (vectorSwitch.isDueAfter(nanos)) {
      active = VectorDense.create();
    }
  }
}
