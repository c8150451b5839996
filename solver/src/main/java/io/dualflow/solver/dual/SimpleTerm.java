package io.dualflow.solver.dual;

import io.dualflow.solver.cost.ArcCosts;
import java.util.stream.DoubleStream;

/**
 * A convex function that is a sum over the coordinates, each of which is confined to an interval.
 */
public interface SimpleTerm {
  /** The length of every point and subgradient. Coordinates are numbered from 0. */
  int dimension();

  /** One coordinate's part of the sum, for an {@code x} within its interval. */
  double value(int coordinate, double x);

  /** A subgradient of {@link #value}. */
  double slope(int coordinate, double x);

  /** The least value that the coordinate may take; by default there is none. */
  default double lower(int coordinate) {
    return Double.NEGATIVE_INFINITY;
  }

  /** The greatest value that the coordinate may take; by default there is none. */
  default double upper(int coordinate) {
    return Double.POSITIVE_INFINITY;
  }

  /** The term that is 0 on a box. Bounds may be infinite. */
  static SimpleTerm box(double[] lower, double[] upper) {
    if (lower.length != upper.length) {
      throw new IllegalArgumentException(
          lower.length + " lower bounds but " + upper.length + " upper ones");
    }
    return new Box(lower.clone(), upper.clone());
  }

  /** The term that is 0 where every coordinate lies from {@code lower} to {@code upper}. */
  static SimpleTerm box(int dimension, double lower, double upper) {
    return new Box(
        DoubleStream.generate(() -> lower).limit(dimension).toArray(),
        DoubleStream.generate(() -> upper).limit(dimension).toArray());
  }

  /**
   * The conjugate of separable primal costs, which is the term that relaxing {@code y = Ax} gives.
   */
  static SimpleTerm conjugateOf(ArcCosts costs) {
    return new Conjugate(costs);
  }
}
