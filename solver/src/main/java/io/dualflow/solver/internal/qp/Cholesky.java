package io.dualflow.solver.internal.qp;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * An upper triangular factor R of a matrix R'R that gains and loses a row and column at a time.
 * Allocates nothing; one thread.
 */
final class Cholesky {
  private final Dense dense;
  private final double[][] rows;
  private final DMatrixRMaj matrix;
  private final CholeskyDecompositionInner_DDRM decomposition =
      new CholeskyDecompositionInner_DDRM(true);
  private int size;

  Cholesky(int capacity, Dense dense) {
    this.dense = dense;
    rows = new double[capacity][capacity];
    matrix = new DMatrixRMaj(capacity, capacity);
    decomposition.setExpectedMaxSize(capacity, capacity);
  }

  double get(int row, int column) {
    return rows[row][column];
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  /** Overwrites {@code x} with the solution of R'y = x. */
  void solveTransposed(double[] x) {
    for (int i = 0; i < size; i++) {
      x[i] /= rows[i][i];
      dense.addScaled(-x[i], rows[i], x, i + 1, size);
    }
  }

  /** Overwrites {@code x} with the solution of Ry = x. */
  void solve(double[] x) {
    for (int i = size - 1; i >= 0; i--) {
      x[i] = (x[i] - dense.dot(rows[i], x, i + 1, size)) / rows[i][i];
    }
  }

  /** Appends a column: {@link #solveTransposed} of the matrix's new column, above {@code pivot}. */
  void append(double[] column, double pivot) {
    for (int i = 0; i < size; i++) {
      rows[i][size] = column[i];
    }
    rows[size][size] = pivot;
    size++;
  }

  /** Deletes a row and column of the matrix. Givens rotations restore the triangle. */
  void remove(int position) {
    size--;
    for (int i = 0; i <= size; i++) {
      int from = Math.max(position + 1, i);
      System.arraycopy(rows[i], from, rows[i], from - 1, size + 1 - from);
    }
    for (int i = position; i < size; i++) {
      rotate(rows[i], rows[i + 1], i);
    }
  }

  private void rotate(double[] upper, double[] lower, int from) {
    double radius = Math.sqrt(upper[from] * upper[from] + lower[from] * lower[from]);
    double cosine = upper[from] / radius;
    double sine = lower[from] / radius;
    for (int j = from; j < size; j++) {
      double a = upper[j];
      double b = lower[j];
      upper[j] = cosine * a + sine * b;
      lower[j] = cosine * b - sine * a;
    }
  }

  /**
   * Factors {@code gram + shift} over the chosen indices afresh. Returns false, with the factor
   * spoiled, if a squared pivot is below {@code smallestPivot} times its diagonal entry.
   */
  boolean factor(double[][] gram, double shift, int[] chosen, int count, double smallestPivot) {
    matrix.reshape(count, count);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        matrix.unsafe_set(i, j, gram[chosen[i]][chosen[j]] + shift);
      }
    }
    boolean sound = decomposition.decompose(matrix);
    for (int i = 0; sound && i < count; i++) {
      for (int j = i; j < count; j++) {
        rows[i][j] = matrix.unsafe_get(j, i);
      }
      sound = rows[i][i] * rows[i][i] > smallestPivot * (gram[chosen[i]][chosen[i]] + shift);
    }
    size = count;
    return sound;
  }
}
