package io.dualflow.solver.internal.qp;

import io.dualflow.oracle.internal.machine.VectorPolicy;
import io.dualflow.oracle.internal.machine.Vectors;

/**
 * Dense vector arithmetic, in scalar code here and in vector code in a subclass. Allocates nothing.
 * {@link #SCALAR} serves any thread, and other instances one.
 */
public class Dense {
  public static final Dense SCALAR = new Dense();

  Dense() {}

  /** Vector code where the JVM has it. */
  public static Dense fastest() {
    return fastest(VectorPolicy.AT_ONCE);
  }

  /** The same for a solve, which may put the vector code off. */
  public static Dense fastest(VectorPolicy vectors) {
    if (!Vectors.availableOrNotice()) {
      return SCALAR;
    }
    return vectors.isDeferred() ? new DeferredDense() : VectorDense.create();
  }

  /**
   * The dot product over the indices from {@code from} to {@code to - 1}. Both arrays must hold
   * them all: vector code may not check.
   */
  public double dot(double[] x, double[] y, int from, int to) {
    // Four sums, because one would wait for each addition in turn.
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      sum0 += x[i] * y[i];
      sum1 += x[i + 1] * y[i + 1];
      sum2 += x[i + 2] * y[i + 2];
      sum3 += x[i + 3] * y[i + 3];
    }
    for (; i < to; i++) {
      sum0 += x[i] * y[i];
    }
    return (sum0 + sum1) + (sum2 + sum3);
  }

  /** Adds {@code factor * x} to {@code y}. C2 vectorizes this loop unasked. */
  public void addScaled(double factor, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += factor * x[i];
    }
  }

  /** Writes the dot product of {@code x} with each of the first {@code count} rows. */
  public final void multiply(double[][] rows, int count, double[] x, double[] products) {
    assert rowsReach(rows, count, x.length);
    int row = 0;
    for (; row < count - 3; row += 4) {
      multiplyFour(rows, row, x, products);
    }
    for (; row < count; row++) {
      products[row] = dot(rows[row], x, 0, x.length);
    }
  }

  /** Vector code reads each row as far as {@code x} goes, unchecked. */
  private static boolean rowsReach(double[][] rows, int count, int length) {
    for (int row = 0; row < count; row++) {
      assert rows[row].length >= length : "row " + row + " is shorter than its factor";
    }
    return true;
  }

  void multiplyFour(double[][] rows, int first, double[] x, double[] products) {
    for (int row = first; row < first + 4; row++) {
      products[row] = dot(rows[row], x, 0, x.length);
    }
  }

  /** Adds the weighted sum of the first {@code count} rows to {@code sum[0, length)}. */
  public final void addCombination(
      double[][] rows, double[] weights, int count, double[] sum, int length) {
    int waiting = -1;
    for (int row = 0; row < count; row++) {
      if (weights[row] != 0 && waiting < 0) {
        waiting = row;
      } else if (weights[row] != 0) {
        addTwo(weights[waiting], rows[waiting], weights[row], rows[row], sum, length);
        waiting = -1;
      }
    }
    if (waiting >= 0) {
      addScaled(weights[waiting], rows[waiting], sum, 0, length);
    }
  }

  private static void addTwo(double a, double[] x, double b, double[] y, double[] sum, int length) {
    for (int i = 0; i < length; i++) {
      sum[i] += a * x[i] + b * y[i];
    }
  }
}
