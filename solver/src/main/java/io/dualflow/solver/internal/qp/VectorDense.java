package io.dualflow.solver.internal.qp;

import io.dualflow.oracle.internal.machine.Species;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Dot products in vector code; C2 may not reorder a floating-point sum to do that itself. Allocates
 * nothing once compiled; any thread.
 */
final class VectorDense extends Dense {
  private static final VectorSpecies<Double> SPECIES = Species.DOUBLES;
  private static final int STEP = SPECIES.length();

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
  void multiplyFour(double[][] rows, int first, double[] x, double[] products) {
    double[] row0 = rows[first];
    double[] row1 = rows[first + 1];
    double[] row2 = rows[first + 2];
    double[] row3 = rows[first + 3];
    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    int i = 0;
    for (; i <= x.length - STEP; i += STEP) {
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
      products[row] += super.dot(rows[row], x, i, x.length);
    }
  }
}
