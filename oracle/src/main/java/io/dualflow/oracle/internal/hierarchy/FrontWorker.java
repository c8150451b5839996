package io.dualflow.oracle.internal.hierarchy;

/**
 * One worker's two passes over a front's triangles, as products of dense matrices. Allocates
 * nothing; one thread.
 */
final class FrontWorker {
  private final Shortcuts shortcuts;

  /** Lengths from and to a front's nodes: a row for each pivot, or when pruning for each node. */
  private final long[] from;

  private final long[] to;

  private final long[] leastFrom;
  private final long[] leastTo;
  private final long[] pivotFrom;
  private final long[] pivotTo;
  private final int[] rowStart;
  private MinPlus product;

  FrontWorker(Shortcuts shortcuts, int size) {
    this.shortcuts = shortcuts;
    from = new long[size * size + MinPlus.SLACK];
    to = new long[from.length];
    leastFrom = new long[size + MinPlus.SLACK];
    leastTo = new long[leastFrom.length];
    pivotFrom = new long[leastFrom.length];
    pivotTo = new long[leastFrom.length];
    rowStart = new int[size];
    product = new MinPlus(size);
  }

  void startOnVectors() {
    product = VectorMinPlus.create(rowStart.length);
  }

  /** Gives the pivots' shortcuts their final lengths. All fronts below must be done. */
  void customizePivots(Front front) {
    readPivot(front, 0);
    for (int pivot = 1; pivot < front.pivots; pivot++) {
      customizeRow(front, pivot);
      readPivot(front, pivot);
    }
  }

  /** Takes over from another worker's {@link #customizePivots}. */
  void readPivots(Front front) {
    for (int pivot = 0; pivot < front.pivots; pivot++) {
      readPivot(front, pivot);
    }
  }

  private void readPivot(Front front, int pivot) {
    int size = front.nodes.length;
    int row = front.rowStart(pivot);
    rowStart[pivot] = row;
    for (int j = pivot + 1; j < size; j++) {
      int upward = front.shortcuts[row + j];
      from[pivot * size + j] = shortcuts.length[upward];
      to[pivot * size + j] = shortcuts.length[upward + 1];
    }
  }

  /** Offers the ways through the pivots below a front's i-th node to that node's shortcuts. */
  void customizeRow(Front front, int i) {
    int size = front.nodes.length;
    int pivots = Math.min(i, front.pivots);
    takeColumn(to, size, pivots, i);
    product.multiplyAndChoose(from, size, pivots, i + 1, size, leastFrom, pivotFrom);
    takeColumn(from, size, pivots, i);
    product.multiplyAndChoose(to, size, pivots, i + 1, size, leastTo, pivotTo);
    offerRow(front, i);
  }

  private void takeColumn(long[] matrix, int size, int rows, int column) {
    long[] addends = product.addends;
    for (int i = 0; i < rows; i++) {
      addends[i] = matrix[i * size + column];
    }
  }

  private void offerRow(Front front, int i) {
    int[] upward = front.shortcuts;
    int row = front.rowStart(i);
    for (int j = i + 1; j < front.nodes.length; j++) {
      int out = rowStart[(int) pivotFrom[j]];
      int back = rowStart[(int) pivotTo[j]];
      int third = upward[row + j];
      shortcuts.offer(third, leastFrom[j], Shortcuts.halves(upward[out + i], upward[out + j]));
      shortcuts.offer(third + 1, leastTo[j], Shortcuts.halves(upward[back + j], upward[back + i]));
    }
  }

  /** Finds the distances between each pivot and the nodes above it, given those within the rim. */
  void prune(Front front) {
    int size = front.nodes.length;
    for (int i = size - 1; i >= 0; i--) {
      if (i < front.pivots) {
        findDistances(front, i, 0, from, leastFrom);
        findDistances(front, i, 1, to, leastTo);
        writeDistances(front, i);
      } else {
        readDistances(front, i);
      }
      enterDistances(size, i);
    }
  }

  private void findDistances(Front front, int pivot, int direction, long[] matrix, long[] least) {
    int size = front.nodes.length;
    int first = front.rowStart(pivot) + pivot + 1;
    int rows = size - pivot - 1;
    long[] addends = product.addends;
    for (int i = 0; i < rows; i++) {
      addends[i] = shortcuts.length[front.shortcuts[first + i] + direction];
    }
    product.multiply(matrix, (pivot + 1) * size, size, rows, pivot + 1, size, least);
  }

  private void writeDistances(Front front, int i) {
    int row = front.rowStart(i);
    for (int j = i + 1; j < front.nodes.length; j++) {
      shortcuts.shortest[front.shortcuts[row + j]] = leastFrom[j];
      shortcuts.shortest[front.shortcuts[row + j] + 1] = leastTo[j];
    }
  }

  private void readDistances(Front front, int i) {
    int row = front.rowStart(i);
    for (int j = i + 1; j < front.nodes.length; j++) {
      leastFrom[j] = shortcuts.shortest[front.shortcuts[row + j]];
      leastTo[j] = shortcuts.shortest[front.shortcuts[row + j] + 1];
    }
  }

  /** Each matrix is the other's transpose, so that both directions are read by rows. */
  private void enterDistances(int size, int i) {
    leastFrom[i] = 0;
    leastTo[i] = 0;
    System.arraycopy(leastFrom, i, from, i * size + i, size - i);
    System.arraycopy(leastTo, i, to, i * size + i, size - i);
    for (int j = i + 1; j < size; j++) {
      from[j * size + i] = leastTo[j];
      to[j * size + i] = leastFrom[j];
    }
  }
}
