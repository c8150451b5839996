package io.dualflow.solver.internal.dual;

/**
 * The sizes that a user's problem is measured by. All come from the problem's own points, values
 * and slopes, so that the gap is the same in any unit of the point and of the objective.
 */
final class Yardstick {
  /** The share of a larger size that stands in where the point or the value is about 0. */
  private static final double STAND_IN = 1e-2;

  /** A value below this share of the first one cannot be told from 0. */
  private static final double ROUNDING = 1e-13;

  private boolean started;
  private double firstValue;
  private double firstExtent;
  private double steepest;
  private double flattest = Double.POSITIVE_INFINITY;
  private double bestValue = Double.POSITIVE_INFINITY;
  private double bestExtent;
  private double bestSlope;

  /** Sees an oracle call: the objective, the largest coordinate's size and the slope's norm. */
  void observe(double value, double extent, double slope) {
    if (!started) {
      started = true;
      firstValue = value;
      firstExtent = extent;
    }
    // A step that went far wrong says nothing of the slopes that matter.
    if (value <= firstValue + Math.abs(firstValue)) {
      steepest = Math.max(steepest, slope);
      flattest = Math.min(flattest, slope);
    }
    if (value < bestValue) {
      bestValue = value;
      bestExtent = extent;
      bestSlope = slope;
    }
  }

  /**
   * How far around the best point the gap must hold: its own size, plus the distance over which a
   * typical slope changes the objective by its whole value.
   */
  double reach() {
    double run = steepest > 0 ? Math.abs(bestValue) / typicalSlope() : 0;
    double reach = bestExtent + Math.max(run, STAND_IN * firstExtent);
    // At the origin with the value 0, the gap and its divisor are both proportional to the reach.
    return reach > 0 ? reach : 1;
  }

  /** The flattest slope, unless slopes vanish, as they do at a smooth minimum. */
  private double typicalSlope() {
    return Math.max(flattest, STAND_IN * steepest);
  }

  /** A descent within the reach so slight that it may hide in an oracle's noise. */
  double negligibleDescent() {
    return STAND_IN * STAND_IN * typicalSlope() * reach();
  }

  /** What a gap is divided by: the best value's size, unless the optimum may be 0. */
  double divisor(double absoluteGap) {
    double size = Math.abs(bestValue);
    double noise = ROUNDING * Math.abs(firstValue);
    if (size > absoluteGap + noise) {
      return size;
    }
    // Slopes vanish at a smooth minimum, where only the first value is left to compare with.
    double change = Math.max(bestSlope * reach(), size <= noise ? Math.abs(firstValue) : 0);
    return Math.max(size, STAND_IN * change);
  }
}
