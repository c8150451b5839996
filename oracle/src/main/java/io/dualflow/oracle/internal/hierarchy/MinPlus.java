package io.dualflow.oracle.internal.hierarchy;

/**
 * The product of a vector and a matrix, with minimum for sum and sum for product, in plain Java.
 * Numbers are the bits of non-negative doubles, the slack's included. Allocates nothing; one
 * thread.
 */
class MinPlus {
  /** A product may read and write this many entries past a row's end. */
  static final int SLACK = 16;

  /** The vector: what to add to each row. The caller fills it. */
  final long[] addends;

  MinPlus(int size) {
    addends = new long[size];
  }

  /**
   * Sets {@code least[j]}, for j from {@code from} to {@code to}, to the least of {@code addends[i]
   * + matrix[start + i * stride + j]} over the first {@code rows} rows.
   */
  void multiply(long[] matrix, int start, int stride, int rows, int from, int to, long[] least) {
    long[] vector = addends;
    for (int j = from; j < to; j += 2) {
      long least0 = Shortcuts.INFINITY;
      long least1 = Shortcuts.INFINITY;
      for (int i = 0, at = start + j; i < rows; i++, at += stride) {
        long addend = vector[i];
        long change0 = Shortcuts.sum(addend, matrix[at]) - least0;
        long change1 = Shortcuts.sum(addend, matrix[at + 1]) - least1;
        least0 += change0 & (change0 >> 63);
        least1 += change1 & (change1 >> 63);
      }
      least[j] = least0;
      least[j + 1] = least1;
    }
  }

  /** Like {@link #multiply} from a start of 0, and notes the first row that gave each result. */
  void multiplyAndChoose(
      long[] matrix, int stride, int rows, int from, int to, long[] least, long[] chosen) {
    long[] vector = addends;
    for (int j = from; j < to; j++) {
      long best = Shortcuts.INFINITY;
      long bestRow = 0;
      for (int i = 0, at = j; i < rows; i++, at += stride) {
        long change = Shortcuts.sum(vector[i], matrix[at]) - best;
        long better = change >> 63;
        best += change & better;
        bestRow ^= (bestRow ^ i) & better;
      }
      least[j] = best;
      chosen[j] = bestRow;
    }
  }
}
