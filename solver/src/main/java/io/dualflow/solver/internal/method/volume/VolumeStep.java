package io.dualflow.solver.internal.method.volume;

/**
 * The step size (16), {@code mu * (target - theta) / |w|²}. The factor mu grows after good steps
 * and shrinks after a run of null ones, as in Barahona and Anbil's original.
 */
final class VolumeStep {

  private final VolumeSettings settings;
  private final double mostPatience;
  private double factor;
  private int nullSteps;
  private double change = 1;
  private double patience;

  /** Stands in for the distance to the optimum while no bound on that is known. */
  private double guessedGap;

  private double valueAtGuess;
  private boolean nearZero;

  /** Below this, steps would be lost in rounding, and bring the average nothing new. */
  private double leastGuess;

  /**
   * With a {@code looseTarget}, as averaged flows give, mu may have to fall by orders of magnitude.
   */
  VolumeStep(VolumeSettings settings, boolean looseTarget) {
    this.settings = settings;
    patience = looseTarget ? settings.patience() : settings.exactPatience() * settings.patience();
    mostPatience = looseTarget ? settings.patience() : settings.mostPatience();
    factor = settings.mu();
  }

  /** {@code change} is what a first step could gain, and serves if the value is 0. */
  void start(double value, double change) {
    valueAtGuess = value;
    guessedGap = settings.guess() * (value != 0 ? Math.abs(value) : change);
    leastGuess = settings.leastGuess() * guessedGap;
  }

  /** The step's predicted gain, {@code s |w|²}, in minimizing terms. */
  double gain(double centreValue, double bestBound) {
    if (centreValue <= valueAtGuess - guessedGap) {
      guessedGap =
          Math.max(settings.guessRise() * guessedGap, settings.guess() * Math.abs(centreValue));
      valueAtGuess = centreValue;
    }
    nearZero = Math.abs(centreValue) < guessedGap && guessedGap > leastGuess;
    // A steep cost's first flows bound the optimum too loosely to aim at.
    double known = centreValue - bestBound;
    double gap =
        known < settings.uselessBound() * Math.max(guessedGap, Math.abs(centreValue))
            ? known
            : guessedGap;
    return factor * Math.max(gap, 1e-12 * Math.abs(centreValue));
  }

  /** The longest step size that may follow {@code previous}, if steps are to change gradually. */
  double allowedAfter(double previous) {
    return previous > 0 ? change * previous : Double.POSITIVE_INFINITY;
  }

  void update(boolean serious, boolean keptDirection) {
    change =
        serious
            ? settings.seriousRise()
            : nullSteps + 1 >= patience && factor > settings.leastMu() ? settings.muFall() : 1;
    nullSteps = serious ? 0 : nullSteps + 1;
    if (serious && keptDirection) {
      factor = Math.min(settings.mostMu(), settings.muRise() * factor);
    } else if (nullSteps >= patience) {
      // Each shrinking waits longer than the last, or mu collapses before the average has settled.
      patience = Math.min(mostPatience, settings.patienceRise() * patience);
      // Near an optimum of 0, even the smallest share of the guess is too much.
      guessedGap *= factor == settings.leastMu() && nearZero ? settings.muFall() : 1;
      factor = Math.max(settings.leastMu(), settings.muFall() * factor);
      nullSteps = 0;
    }
  }
}
