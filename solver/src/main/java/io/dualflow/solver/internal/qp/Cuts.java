package io.dualflow.solver.internal.qp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The data of a proximal QP, and the weights of its last answer. Allocates nothing; one thread. */
final class Cuts {
  final int dimension;
  final double[][] slopes;
  final double[] offsets;
  final double[] weights;
  final double[] linearTerm;

  /** Each slope's product with the linear term, over the free coordinates. */
  final double[] products;

  /** The slopes' sum with {@link #weights}, if {@link #hasAggregate}. */
  double[] aggregate;

  boolean hasAggregate;
  boolean hasLinearTerm;
  double stepSize = 1;
  int count;

  /** Null until bounds are set. */
  @Nullable Box box;

  private final Dense dense;

  Cuts(int dimension, int capacity, Dense dense) {
    this.dimension = dimension;
    this.dense = dense;
    slopes = new double[capacity][dimension];
    offsets = new double[capacity];
    weights = new double[capacity];
    linearTerm = new double[dimension];
    products = new double[capacity];
    aggregate = new double[dimension];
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
    hasAggregate &= weights[cut] == 0;
    double[] freed = slopes[cut];
    slopes[cut] = slopes[--count];
    slopes[count] = freed;
    offsets[cut] = offsets[count];
    weights[cut] = weights[count];
    products[cut] = products[count];
  }

  /** Writes the slopes' sum with these weights. */
  void combine(double[] cutWeights, double[] sum) {
    Arrays.fill(sum, 0, dimension, 0);
    dense.addCombination(slopes, cutWeights, count, sum, dimension);
  }

  /** A coordinate of the step that this sum of slopes would give if there were no bounds. */
  double unboundedStep(double[] sum, int j) {
    return -stepSize * (linearTerm[j] + sum[j]);
  }

  /** How far the weighted sum of the cuts lies below the highest one, at a step of 0. */
  double aggregateError() {
    double highest = Double.NEGATIVE_INFINITY;
    for (int cut = 0; cut < count; cut++) {
      highest = Math.max(highest, offsets[cut]);
    }
    double error = 0;
    for (int cut = 0; cut < count; cut++) {
      error += weights[cut] * (highest - offsets[cut]);
    }
    return error;
  }
}
