package io.dualflow.solver.internal.qp;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholder_DDRM;

/**
 * An upper triangular factor R of a matrix R'R that gains and loses a row and column at a time, or
 * a rank-one term. EJML computes it afresh: from the matrix A'A, or by QR from the rows of A, which
 * keeps twice the digits. Allocates nothing; one thread.
 */
final class Cholesky {
  /** QR takes this many rows at a time, below the triangle of those before. */
  private static final int BLOCK = 128;

  /** A downdate that leaves less of a squared pivot than this has lost too many digits. */
  private static final double LEAST_KEPT = 1e-2;

  private static final double BELOW_ROUNDING = 1e-17;

  private final Dense dense;
  private final double[][] rows;
  private final DMatrixRMaj matrix;
  private final CholeskyDecompositionInner_DDRM decomposition =
      new CholeskyDecompositionInner_DDRM(true);
  private final QRDecompositionHouseholder_DDRM qr = new QRDecompositionHouseholder_DDRM();
  private int size;
  private int waitingRows;

  Cholesky(int capacity, Dense dense) {
    this.dense = dense;
    rows = new double[capacity][capacity];
    qr.setExpectedMaxSize(capacity + BLOCK, capacity);
    // Both decompositions work in place, in one array.
    matrix = qr.getQR();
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
   * Adds {@code sign * xx'} to the matrix, by plane rotations or hyperbolic ones. Overwrites {@code
   * x}. Returns false, with the factor spoiled, if the subtraction cancels too much.
   */
  boolean addRankOne(double sign, double[] x) {
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      double sine = x[i] / row[i];
      double kept = 1 + sign * sine * sine;
      if (!(kept > LEAST_KEPT)) {
        return false;
      }
      double cosine = Math.sqrt(kept);
      double secant = 1 / cosine;
      row[i] *= cosine;
      for (int j = i + 1; j < size; j++) {
        double old = row[j];
        row[j] = (old + sign * sine * x[j]) * secant;
        // Each form is the stable one for its sign.
        x[j] = sign > 0 ? (x[j] - sine * old) * secant : cosine * x[j] - sine * row[j];
      }
    }
    return true;
  }

  /**
   * Starts the factor of a matrix A with this many columns, whose norms are about {@code scale}.
   */
  void startRows(int columns, double scale) {
    size = columns;
    waitingRows = 0;
    matrix.reshape(size + BLOCK, size);
    Arrays.fill(matrix.data, 0, size * size, 0);
    for (int i = 0; i < size; i++) {
      // Householder's method has no reflection for a column of zeros.
      matrix.unsafe_set(i, i, BELOW_ROUNDING * scale);
    }
  }

  void addRow(double[] row) {
    System.arraycopy(row, 0, matrix.data, (size + waitingRows) * size, size);
    if (++waitingRows == BLOCK) {
      absorbRows();
    }
  }

  void finishRows() {
    absorbRows();
    for (int i = 0; i < size; i++) {
      double sign = Math.copySign(1, matrix.unsafe_get(i, i));
      for (int j = i; j < size; j++) {
        rows[i][j] = sign * matrix.unsafe_get(i, j);
      }
    }
  }

  /** The reflections that EJML stores below the diagonal are 0 within the triangle. */
  private void absorbRows() {
    matrix.reshape(size + waitingRows, size, true);
    qr.decompose(matrix);
    waitingRows = 0;
  }

  /**
   * Factors {@code gram + shift} over the chosen indices afresh. Returns false, with the factor
   * spoiled, if that matrix is not definite.
   */
  boolean factor(double[][] gram, double shift, int[] chosen, int count) {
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
    }
    size = count;
    return sound;
  }
}
