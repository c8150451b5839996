package io.dualflow.solver.internal.method.bundle;

import io.dualflow.solver.internal.method.FirstStep;

/**
 * The step size of a standard bundle method, after Kiwiel's proximity control: a parabola through
 * the predicted and the true gain proposes the next one, and streaks of like steps allow the
 * change.
 */
public final class Proximity {
  private static final int STREAK = 3;
  private static final double LARGEST_FACTOR = 10;
  private static final double RANGE = 1e15;

  /** A prediction below this fraction of the gap shows that the step is too short, not too long. */
  private static final double TIMID = 0.05;

  private double stepSize;
  private double first;
  private int streak;

  /** With NaN, {@link #startFrom} chooses the first step size. */
  public Proximity(double firstStepSize) {
    stepSize = firstStepSize;
  }

  /** Unless told otherwise, makes the first step about as long as the point. */
  public void startFrom(double[] point, double value, double[] subgradient) {
    if (Double.isNaN(stepSize)) {
      stepSize = FirstStep.size(point, value, subgradient);
    }
    first = stepSize;
  }

  public double stepSize() {
    return stepSize;
  }

  /** Raises the step size tenfold against an oracle's noise, and says whether it still could. */
  public boolean attenuateNoise() {
    double old = stepSize;
    stepSize = Math.min(LARGEST_FACTOR * stepSize, RANGE * first);
    streak = 0;
    return stepSize > old;
  }

  public void update(boolean serious, double gain, double predicted, double absoluteGap) {
    double fitted = gain < predicted ? 0.5 / (1 - gain / predicted) : LARGEST_FACTOR;
    boolean timid = predicted < TIMID * absoluteGap && Double.isFinite(absoluteGap);
    double factor = 1;
    if (serious && streak > 0 && gain >= predicted / 2) {
      factor = Math.min(fitted, LARGEST_FACTOR);
    } else if (serious && (streak > STREAK || timid)) {
      factor = 2;
    } else if (!serious && streak < -STREAK && !timid && predicted > 0) {
      factor = Math.max(fitted, 1 / LARGEST_FACTOR);
    }
    stepSize = Math.max(first / RANGE, Math.min(factor * stepSize, RANGE * first));
    int direction = serious ? 1 : -1;
    streak = factor != 1 || streak * direction < 0 ? direction : streak + direction;
  }
}
