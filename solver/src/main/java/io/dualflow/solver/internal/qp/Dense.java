package io.dualflow.solver.internal.qp;

import io.dualflow.oracle.internal.machine.VectorPolicy;
import io.dualflow.oracle.internal.machine.Vectors;

/**
 * Dense vector arithmetic, in scalar code here and in vector code in a subclass. Allocates nothing.
 * {@link #SCALAR} serves any thread, and other instances one.
 */
public class Dense {
  public static final Dense SCALAR = new Dense();

  /** A multiple of every vector length. */
  static final int PADDING = 8;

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
    multiply(rows, count, x, x.length, products);
  }

  /** The same over the first {@code length} entries. */
  final void multiply(double[][] rows, int count, double[] x, int length, double[] products) {
    assert length <= x.length && rowsReach(rows, count, length);
    int row = 0;
    for (; row < count - 3; row += 4) {
      multiplyFour(rows, row, x, length, products);
    }
    for (; row < count; row++) {
      products[row] = dot(rows[row], x, 0, length);
    }
  }

  /** Vector code reads each row as far as {@code x} goes, unchecked. */
  private static boolean rowsReach(double[][] rows, int count, int length) {
    for (int row = 0; row < count; row++) {
      assert rows[row].length >= length : "row " + row + " is shorter than its factor";
    }
    return true;
  }

  void multiplyFour(double[][] rows, int first, double[] x, int length, double[] products) {
    for (int row = first; row < first + 4; row++) {
      products[row] = dot(rows[row], x, 0, length);
    }
  }

  /** Adds the weighted sum of the first {@code count} rows to {@code sum[0, length)}. */
  public final void addCombination(
      double[][] rows, double[] weights, int count, double[] sum, int length) {
    int first = nextWeighted(weights, 0, count);
    while (first < count) {
      int second = nextWeighted(weights, first + 1, count);
      int third = nextWeighted(weights, second + 1, count);
      int fourth = nextWeighted(weights, third + 1, count);
      if (fourth < count) {
        addFour(rows, weights, first, second, third, fourth, sum, length);
        first = nextWeighted(weights, fourth + 1, count);
      } else if (second < count) {
        addTwo(weights[first], rows[first], weights[second], rows[second], sum, 0, length);
        first = third;
      } else {
        addScaled(weights[first], rows[first], sum, 0, length);
        first = second;
      }
    }
  }

  private static int nextWeighted(double[] weights, int from, int count) {
    int row = from;
    while (row < count && weights[row] == 0) {
      row++;
    }
    return row;
  }

  void addFour(
      double[][] rows, double[] weights, int a, int b, int c, int d, double[] sum, int length) {
    addTwo(weights[a], rows[a], weights[b], rows[b], sum, 0, length);
    addTwo(weights[c], rows[c], weights[d], rows[d], sum, 0, length);
  }

  static void addTwo(double a, double[] x, double b, double[] y, double[] sum, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += a * x[i] + b * y[i];
    }
  }

  /**
   * Adds the dot products of the first {@code count} left and right rows to {@code sum}. Both that
   * matrix and the products must be symmetric, and {@code length} a multiple of {@link #PADDING}.
   */
  final void addSymmetricProduct(
      double[][] left, double[][] right, int count, int length, double[][] sum) {
    assert length % PADDING == 0
        && rowsReach(left, count, length)
        && rowsReach(right, count, length);
    // Tiles fill the upper triangle from the last column, and may reach past the diagonal.
    int row = 0;
    for (; row < count - 1; row += 2) {
      int end = count;
      for (; end > row && end >= 4; end -= 4) {
        addTile(left, right, row, end - 4, length, sum);
      }
      addProducts(left[row], right, row, end, length, sum[row]);
      addProducts(left[row + 1], right, row + 1, end, length, sum[row + 1]);
    }
    if (row < count) {
      addProducts(left[row], right, row, count, length, sum[row]);
    }
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        sum[i][j] = sum[j][i];
      }
    }
  }

  private void addProducts(
      double[] x, double[][] rows, int from, int to, int length, double[] sums) {
    for (int row = from; row < to; row++) {
      sums[row] += dot(x, rows[row], 0, length);
    }
  }

  /** The part of {@link #addSymmetricProduct} in two rows and four columns. */
  void addTile(double[][] left, double[][] right, int row, int column, int length, double[][] sum) {
    addProducts(left[row], right, column, column + 4, length, sum[row]);
    addProducts(left[row + 1], right, column, column + 4, length, sum[row + 1]);
  }

  /**
   * Lists the coordinates, from {@code from} on, in which the step of the cuts' aggregate leaves
   * the box's piece. The list holds {@code count} already; returns its new length.
   */
  int findCrossings(Cuts cuts, Box box, int from, int[] crossings, int count) {
    int found = count;
    for (int j = from; j < cuts.dimension; j++) {
      double step = cuts.unboundedStep(cuts.aggregate, j);
      if (box.clip(j, step) != box.assume(j, step)) {
        crossings[found++] = j;
      }
    }
    return found;
  }

  /** Clips the step's coordinates, from {@code from} on. */
  void clip(Box box, double[] step, int from) {
    for (int j = from; j < box.lower.length; j++) {
      step[j] = box.clip(j, step[j]);
    }
  }
}
