package io.dualflow.solver.internal.dual;

import java.util.Arrays;

/** A unit for each coordinate, in which all coordinates' slopes are comparable. */
final class Units {
  /** The ratio of two coordinates' steepest slopes that one reach and one step size still serve. */
  private static final double WIDEST_SPREAD = 1e4;

  /** The same, where the steeper coordinate has never been flatter than that. */
  private static final double WIDEST_LASTING_SPREAD = 100;

  /** A slope below this share of the steepest cannot be told from 0. */
  private static final double ROUNDING = 1e-14;

  /** Powers of two, so that no conversion rounds. */
  final double[] sizes;

  private final double[] steepest;
  private final double[] flattest;
  private double lasting;
  private double ceiling = Double.NaN;
  private double least;
  private double most;

  Units(int dimension) {
    sizes = new double[dimension];
    Arrays.fill(sizes, 1);
    steepest = new double[dimension];
    flattest = new double[dimension];
    Arrays.fill(flattest, Double.POSITIVE_INFINITY);
  }

  /** Sees an oracle call: the objective, and the size of its slope in each coordinate. */
  void observe(double value, double[] slopes) {
    ceiling = Double.isNaN(ceiling) ? value + Math.abs(value) : ceiling;
    // A step that went far wrong says nothing of the slopes that matter.
    if (value > ceiling) {
      return;
    }
    double largest = 0;
    for (double slope : slopes) {
      largest = Math.max(largest, slope);
    }
    least = Double.POSITIVE_INFINITY;
    lasting = 0;
    for (int j = 0; j < sizes.length; j++) {
      if (slopes[j] > ROUNDING * largest) {
        steepest[j] = Math.max(steepest[j], slopes[j]);
        flattest[j] = Math.min(flattest[j], slopes[j]);
      }
      if (steepest[j] > 0) {
        least = Math.min(least, steepest[j] * sizes[j]);
        most = Math.max(most, steepest[j] * sizes[j]);
        lasting = Math.max(lasting, flattest[j] * sizes[j]);
      }
    }
  }

  boolean areUneven() {
    return most > WIDEST_SPREAD * least || lasting > WIDEST_LASTING_SPREAD * least;
  }

  /** Gives all coordinates about the same steepest slope. */
  void level() {
    for (int j = 0; j < sizes.length; j++) {
      if (steepest[j] > 0) {
        sizes[j] = Math.scalb(1.0, Math.getExponent(Math.sqrt(2) * least / steepest[j]));
      }
    }
    most = least;
    lasting = least;
  }
}
