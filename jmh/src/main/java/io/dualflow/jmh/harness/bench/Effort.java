package io.dualflow.jmh.harness.bench;

import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.lockstep.Budget;

/**
 * How much measuring a run gets.
 *
 * @param precision the fraction within which each ratio is wanted
 * @param rounds a fixed number of rounds, or 0 to add them until the ratios are that precise
 * @param warmupCap the most seconds that a fork warms; NaN to take it from the budget
 */
public record Effort(double precision, Budget budget, int rounds, double warmupCap) {
  public static final double USUAL_PRECISION = 0.02;

  /** A row's budget, unless the user gives one for the run. */
  public static final int SECONDS_PER_ROW = 42;

  public Effort {
    if (!(precision > 0 && precision < 1)) {
      throw new BadInputException(
          "--precision is " + precision + "; it must be a fraction between 0 and 1, such as 0.02");
    }
  }

  /** One fork a row, which gives no interval. */
  public static Effort oneRound(double warmupCap) {
    return new Effort(USUAL_PRECISION, Budget.USUAL, 1, warmupCap);
  }

  /** Whether a side that has had so many rounds gets another even if the time is up. */
  boolean owesRound(int had) {
    return had < (rounds > 0 && !budget.isGiven() ? rounds : budget.leastRounds());
  }
}
