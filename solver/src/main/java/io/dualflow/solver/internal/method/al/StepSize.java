package io.dualflow.solver.internal.method.al;

/** The proximal step size t: Procedure 7.1 of the paper, and the tenfold rise of its Step 5. */
final class StepSize {
  private static final int INERTIA = 10;
  private static final double NEAR_OPTIMAL_GAP = 0.01;
  private static final double RANGE = 1e20;

  /** The paper's first step size is 1, which serves between these multiples of the natural one. */
  private static final double SHORTEST = 1e-4;

  private static final double LONGEST = 1e12;

  private double smallest;
  private double largest;
  private double value;

  /** Counts descent steps up and null steps down since the last change: the paper's n. */
  private int streak = 1;

  private boolean attenuated;

  /** With NaN, {@link #start} chooses the first step size. */
  StepSize(double initial) {
    value = initial;
  }

  /** {@code natural} suits the problem's units; the paper's value is meant for flows only. */
  void start(double natural, boolean flows) {
    if (Double.isNaN(value)) {
      value = flows && SHORTEST * natural <= 1 && 1 <= LONGEST * natural ? 1 : natural;
    }
    smallest = value / RANGE;
    largest = value * RANGE;
  }

  double value() {
    return value;
  }

  /** Raises t against oracle noise, and forbids lowering it before the next descent step. */
  boolean attenuateNoise() {
    attenuated = true;
    double old = value;
    value = Math.min(10 * value, largest);
    return value > old;
  }

  void update(
      boolean descended,
      boolean looped,
      double predictedDescent,
      double absoluteGap,
      double relativeGap) {
    attenuated &= !descended;
    boolean timid = predictedDescent < absoluteGap / 2 && relativeGap <= NEAR_OPTIMAL_GAP;
    if (descended && !looped) {
      boolean raise = streak >= INERTIA || timid;
      value = raise ? Math.min(2 * value, largest) : value;
      streak = raise ? 1 : Math.max(streak + 1, 1);
    } else {
      boolean lower = !attenuated && streak <= -INERTIA && !timid;
      value = lower ? Math.max(value / 5, smallest) : value;
      streak = lower ? -1 : Math.min(streak - 1, -1);
    }
  }
}
