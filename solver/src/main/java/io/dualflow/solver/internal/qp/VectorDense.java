package io.dualflow.solver.internal.qp;

import io.dualflow.oracle.internal.machine.Species;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops that C2 does not vectorize itself: sums, which it may not reorder, comparisons, and
 * long bodies. Allocates nothing once compiled; any thread.
 */
final class VectorDense extends Dense {
  private static final VectorSpecies<Double> SPECIES = Species.DOUBLES;
  private static final int STEP = SPECIES.length();

  /** {@link #findCrossings} marks this many coordinates in one exact sum of powers of two. */
  private static final int MARKS = 48;

  private static final double[] POWERS = new double[MARKS];

  static {
    for (int i = 0; i < MARKS; i++) {
      POWERS[i] = (double) (1L << i);
    }
  }

  private VectorDense() {}

  static Dense create() {
    return new VectorDense();
  }

  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    int i = from;
    for (; i <= to - STEP; i += STEP) {
      sum =
          sum.add(DoubleVector.fromArray(SPECIES, x, i).mul(DoubleVector.fromArray(SPECIES, y, i)));
    }
    return sum.reduceLanes(VectorOperators.ADD) + super.dot(x, y, i, to);
  }

  /** Reads {@code x} once for four rows, and keeps four streams from memory going. */
  @Override
  void multiplyFour(double[][] rows, int first, double[] x, int length, double[] products) {
    double[] row0 = rows[first];
    double[] row1 = rows[first + 1];
    double[] row2 = rows[first + 2];
    double[] row3 = rows[first + 3];
    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    int i = 0;
    for (; i <= length - STEP; i += STEP) {
      DoubleVector factor = DoubleVector.fromArray(SPECIES, x, i);
      sum0 = sum0.add(DoubleVector.fromArray(SPECIES, row0, i).mul(factor));
      sum1 = sum1.add(DoubleVector.fromArray(SPECIES, row1, i).mul(factor));
      sum2 = sum2.add(DoubleVector.fromArray(SPECIES, row2, i).mul(factor));
      sum3 = sum3.add(DoubleVector.fromArray(SPECIES, row3, i).mul(factor));
    }
    products[first] = sum0.reduceLanes(VectorOperators.ADD);
    products[first + 1] = sum1.reduceLanes(VectorOperators.ADD);
    products[first + 2] = sum2.reduceLanes(VectorOperators.ADD);
    products[first + 3] = sum3.reduceLanes(VectorOperators.ADD);
    for (int row = first; row < first + 4; row++) {
      products[row] += super.dot(rows[row], x, i, length);
    }
  }

  /** Rounds as the scalar form does. */
  @Override
  void addFour(
      double[][] rows, double[] weights, int a, int b, int c, int d, double[] sum, int length) {
    double[] rowA = rows[a];
    double[] rowB = rows[b];
    double[] rowC = rows[c];
    double[] rowD = rows[d];
    DoubleVector weightA = DoubleVector.broadcast(SPECIES, weights[a]);
    DoubleVector weightB = DoubleVector.broadcast(SPECIES, weights[b]);
    DoubleVector weightC = DoubleVector.broadcast(SPECIES, weights[c]);
    DoubleVector weightD = DoubleVector.broadcast(SPECIES, weights[d]);
    int i = 0;
    for (; i <= length - STEP; i += STEP) {
      DoubleVector first =
          DoubleVector.fromArray(SPECIES, rowA, i)
              .mul(weightA)
              .add(DoubleVector.fromArray(SPECIES, rowB, i).mul(weightB));
      DoubleVector second =
          DoubleVector.fromArray(SPECIES, rowC, i)
              .mul(weightC)
              .add(DoubleVector.fromArray(SPECIES, rowD, i).mul(weightD));
      DoubleVector.fromArray(SPECIES, sum, i).add(first).add(second).intoArray(sum, i);
    }
    addTwo(weights[a], rowA, weights[b], rowB, sum, i, length);
    addTwo(weights[c], rowC, weights[d], rowD, sum, i, length);
  }

  /** Six loads feed eight sums. */
  @Override
  void addTile(double[][] left, double[][] right, int row, int column, int length, double[][] sum) {
    double[] top = left[row];
    double[] bottom = left[row + 1];
    double[] column0 = right[column];
    double[] column1 = right[column + 1];
    double[] column2 = right[column + 2];
    double[] column3 = right[column + 3];
    DoubleVector top0 = DoubleVector.zero(SPECIES);
    DoubleVector top1 = top0;
    DoubleVector top2 = top0;
    DoubleVector top3 = top0;
    DoubleVector bottom0 = top0;
    DoubleVector bottom1 = top0;
    DoubleVector bottom2 = top0;
    DoubleVector bottom3 = top0;
    for (int i = 0; i < length; i += STEP) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, top, i);
      DoubleVector y = DoubleVector.fromArray(SPECIES, bottom, i);
      DoubleVector z = DoubleVector.fromArray(SPECIES, column0, i);
      top0 = top0.add(x.mul(z));
      bottom0 = bottom0.add(y.mul(z));
      z = DoubleVector.fromArray(SPECIES, column1, i);
      top1 = top1.add(x.mul(z));
      bottom1 = bottom1.add(y.mul(z));
      z = DoubleVector.fromArray(SPECIES, column2, i);
      top2 = top2.add(x.mul(z));
      bottom2 = bottom2.add(y.mul(z));
      z = DoubleVector.fromArray(SPECIES, column3, i);
      top3 = top3.add(x.mul(z));
      bottom3 = bottom3.add(y.mul(z));
    }
    sum[row][column] += top0.reduceLanes(VectorOperators.ADD);
    sum[row][column + 1] += top1.reduceLanes(VectorOperators.ADD);
    sum[row][column + 2] += top2.reduceLanes(VectorOperators.ADD);
    sum[row][column + 3] += top3.reduceLanes(VectorOperators.ADD);
    sum[row + 1][column] += bottom0.reduceLanes(VectorOperators.ADD);
    sum[row + 1][column + 1] += bottom1.reduceLanes(VectorOperators.ADD);
    sum[row + 1][column + 2] += bottom2.reduceLanes(VectorOperators.ADD);
    sum[row + 1][column + 3] += bottom3.reduceLanes(VectorOperators.ADD);
  }

  @Override
  int findCrossings(Cuts cuts, Box box, int from, int[] crossings, int count) {
    int found = count;
    int first = from;
    for (; first <= cuts.dimension - MARKS; first += MARKS) {
      for (long marks = markCrossings(cuts, box, first); marks != 0; marks &= marks - 1) {
        crossings[found++] = first + Long.numberOfTrailingZeros(marks);
      }
    }
    return super.findCrossings(cuts, box, first, crossings, found);
  }

  /** A bit for each coordinate. JDK 17 has no fast way from a mask to its bits. */
  private static long markCrossings(Cuts cuts, Box box, int first) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector scale = DoubleVector.broadcast(SPECIES, -cuts.stepSize);
    DoubleVector marks = zero;
    for (int i = 0; i < MARKS; i += STEP) {
      int j = first + i;
      DoubleVector step =
          DoubleVector.fromArray(SPECIES, cuts.linearTerm, j)
              .add(DoubleVector.fromArray(SPECIES, cuts.aggregate, j))
              .mul(scale);
      DoubleVector lower = DoubleVector.fromArray(SPECIES, box.lower, j);
      DoubleVector upper = DoubleVector.fromArray(SPECIES, box.upper, j);
      DoubleVector clipped = step.blend(lower, step.lt(lower)).blend(upper, upper.lt(step));
      DoubleVector assumed =
          DoubleVector.fromArray(SPECIES, box.held, j)
              .blend(step, DoubleVector.fromArray(SPECIES, box.sides, j).eq(zero));
      marks =
          marks.add(DoubleVector.fromArray(SPECIES, POWERS, i).blend(zero, clipped.eq(assumed)));
    }
    return (long) marks.reduceLanes(VectorOperators.ADD);
  }

  @Override
  void clip(Box box, double[] step, int from) {
    int j = from;
    for (; j <= box.lower.length - STEP; j += STEP) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, step, j);
      DoubleVector lower = DoubleVector.fromArray(SPECIES, box.lower, j);
      DoubleVector upper = DoubleVector.fromArray(SPECIES, box.upper, j);
      value.blend(lower, value.lt(lower)).blend(upper, upper.lt(value)).intoArray(step, j);
    }
    super.clip(box, step, j);
  }
}
