package io.dualflow.solver.internal.method.volume;

/**
 * The step size (16), {@code mu * (target - theta) / |w|²}. The factor mu grows after good steps
 * and shrinks after a run of null ones, as in Barahona and Anbil's original.
 */
final class VolumeStep {
  private static final double SHRINK = 0.66;
  private static final double GROW = 1.1;
  private static final double LARGEST = 2;
  private static final double SMALLEST = 1e-6;

  /** Each shrinking waits longer than the last, or mu collapses before the average has settled. */
  private static final double MORE_PATIENCE = 1.3;

  private static final double MOST_PATIENCE = 1000;

  private static final double USELESS = 1e12;
  private static final double LEAST_GUESS = 1e-7;
  private static final int LEAST_PATIENCE = 20;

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
  VolumeStep(double firstFactor, boolean exactWeights, boolean looseTarget) {
    patience = looseTarget || !exactWeights ? LEAST_PATIENCE : 5 * LEAST_PATIENCE;
    mostPatience = looseTarget ? LEAST_PATIENCE : MOST_PATIENCE;
    factor = firstFactor;
  }

  /** {@code change} is what a first step could gain, and serves if the value is 0. */
  void start(double value, double change) {
    valueAtGuess = value;
    guessedGap = 0.1 * (value != 0 ? Math.abs(value) : change);
    leastGuess = LEAST_GUESS * guessedGap;
  }

  /** The step's predicted gain, {@code s |w|²}, in minimizing terms. */
  double gain(double centreValue, double bestBound) {
    if (centreValue <= valueAtGuess - guessedGap) {
      guessedGap = Math.max(1.5 * guessedGap, 0.1 * Math.abs(centreValue));
      valueAtGuess = centreValue;
    }
    nearZero = Math.abs(centreValue) < guessedGap && guessedGap > leastGuess;
    // A steep cost's first flows bound the optimum too loosely to aim at.
    double known = centreValue - bestBound;
    double gap = known < USELESS * Math.max(guessedGap, Math.abs(centreValue)) ? known : guessedGap;
    return factor * Math.max(gap, 1e-12 * Math.abs(centreValue));
  }

  /** The longest step size that may follow {@code previous}, if steps are to change gradually. */
  double allowedAfter(double previous) {
    return previous > 0 ? change * previous : Double.POSITIVE_INFINITY;
  }

  void update(boolean serious, boolean keptDirection) {
    change = serious ? 2 : nullSteps + 1 >= patience && factor > SMALLEST ? SHRINK : 1;
    nullSteps = serious ? 0 : nullSteps + 1;
    if (serious && keptDirection) {
      factor = Math.min(LARGEST, GROW * factor);
    } else if (nullSteps >= patience) {
      patience = Math.min(mostPatience, MORE_PATIENCE * patience);
      // Near an optimum of 0, even the smallest share of the guess is too much.
      guessedGap *= factor == SMALLEST && nearZero ? SHRINK : 1;
      factor = Math.max(SMALLEST, SHRINK * factor);
      nullSteps = 0;
    }
  }
}
