package io.dualflow.jmh.harness.lockstep;

import io.dualflow.jmh.harness.io.BadInputException;

/**
 * The time for all rounds of a run.
 *
 * @param seconds NaN if the user gave none
 */
public record Budget(double seconds) {
  public static final Budget USUAL = new Budget(Double.NaN);

  /** This many rounds show a gross difference, and give every ratio an interval. */
  private static final int ROUNDS_FOR_AN_ANSWER = 3;

  public Budget {
    if (seconds < 0) {
      throw new BadInputException("--budget is in seconds, and must be at least 0");
    }
  }

  public boolean isGiven() {
    return !Double.isNaN(seconds);
  }

  public double secondsOr(double usual) {
    return isGiven() ? seconds : usual;
  }

  /**
   * The rounds that a row gets however long they take. Only a user's budget cuts a slow row short.
   */
  public int leastRounds() {
    return isGiven() ? 1 : ROUNDS_FOR_AN_ANSWER;
  }
}
