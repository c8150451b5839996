package io.dualflow.solver.internal.qp;

/** The data of a proximal QP, and the weights of its last answer. Allocates nothing; one thread. */
final class Cuts {
  final int dimension;
  final double[][] slopes;
  final double[] offsets;
  final double[] weights;
  final double[] linearTerm;
  double stepSize = 1;
  int count;

  private final Dense dense;

  Cuts(int dimension, int capacity, Dense dense) {
    this.dimension = dimension;
    this.dense = dense;
    slopes = new double[capacity][dimension];
    offsets = new double[capacity];
    weights = new double[capacity];
    linearTerm = new double[dimension];
  }

  int add(double[] slope, double offset) {
    if (count == slopes.length) {
      throw new IllegalStateException("the QP is full: it holds " + count + " cuts");
    }
    System.arraycopy(slope, 0, slopes[count], 0, dimension);
    offsets[count] = offset;
    weights[count] = 0;
    return count++;
  }

  void remove(int cut) {
    double[] freed = slopes[cut];
    slopes[cut] = slopes[--count];
    slopes[count] = freed;
    offsets[cut] = offsets[count];
    weights[cut] = weights[count];
  }

  /** Writes the step that these weights would give if there were no bounds. */
  void unboundedStep(double[] cutWeights, double[] step) {
    System.arraycopy(linearTerm, 0, step, 0, dimension);
    dense.addCombination(slopes, cutWeights, count, step, dimension);
    for (int j = 0; j < dimension; j++) {
      step[j] *= -stepSize;
    }
  }
}
