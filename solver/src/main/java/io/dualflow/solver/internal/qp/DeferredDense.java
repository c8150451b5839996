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
  void multiplyFour(double[][] rows, int first, double[] x, int length, double[] products) {
    account(2L * length);
    active.multiplyFour(rows, first, x, length, products);
  }

  @Override
  void addFour(
      double[][] rows, double[] weights, int a, int b, int c, int d, double[] sum, int length) {
    active.addFour(rows, weights, a, b, c, d, sum, length);
  }

  @Override
  void addTile(double[][] left, double[][] right, int row, int column, int length, double[][] sum) {
    account(4L * length);
    active.addTile(left, right, row, column, length, sum);
  }

  @Override
  int findCrossings(Cuts cuts, Box box, int from, int[] crossings, int count) {
    account(2L * cuts.dimension);
    return active.findCrossings(cuts, box, from, crossings, count);
  }

  @Override
  void clip(Box box, double[] step, int from) {
    active.clip(box, step, from);
  }

  private void account(long nanos) {
    if (vectorSwitch.isDueAfter(nanos)) {
      active = VectorDense.create();
    }
  }
}
