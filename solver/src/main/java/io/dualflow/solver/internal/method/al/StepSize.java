package io.dualflow.solver.internal.method.al;

/** The proximal step size t: Procedure 7.1 of the paper, and the rise of its Step 5. */
final class StepSize {

  private final StepSizeSettings settings;
  private double smallest;
  private double largest;
  private double value;

  /** Counts descent steps up and null steps down since the last change: the paper's n. */
  private int streak = 1;

  private boolean attenuated;

  /** With NaN, {@link #start} chooses the first step size. */
  StepSize(double initial, StepSizeSettings settings) {
    this.settings = settings;
    value = initial;
  }

  /** {@code natural} suits the problem's units; the paper's value is meant for flows only. */
  void start(double natural, boolean flows) {
    if (Double.isNaN(value)) {
      value =
          flows && settings.unitStepFrom() * natural <= 1 && 1 <= settings.unitStepTo() * natural
              ? 1
              : natural;
    }
    smallest = value / settings.stepRange();
    largest = value * settings.stepRange();
  }

  double value() {
    return value;
  }

  /** Raises t against oracle noise, and forbids lowering it before the next descent step. */
  boolean attenuateNoise() {
    attenuated = true;
    double old = value;
    value = Math.min(settings.noiseRise() * value, largest);
    return value > old;
  }

  void update(
      boolean descended,
      boolean looped,
      double predictedDescent,
      double absoluteGap,
      double relativeGap) {
    attenuated &= !descended;
    boolean timid =
        predictedDescent < settings.timid() * absoluteGap && relativeGap <= settings.nearGap();
    if (descended && !looped) {
      boolean raise = streak >= settings.inertia() || timid;
      value = raise ? Math.min(settings.stepRise() * value, largest) : value;
      streak = raise ? 1 : Math.max(streak + 1, 1);
    } else {
      boolean lower = !attenuated && streak <= -settings.inertia() && !timid;
      value = lower ? Math.max(value / settings.stepFall(), smallest) : value;
      streak = lower ? -1 : Math.min(streak - 1, -1);
    }
  }
}
