package io.dualflow.solver.internal.format.answer;

/**
 * How far written numbers may lie from those that the solver had.
 *
 * @param absolute for numbers written to fixed decimals
 * @param digits for numbers written to so many significant digits
 * @param most a limit on both
 * @param share the limit is at least this share of the number itself
 */
public record Rounding(double absolute, int digits, double most, double share) {
  /** For numbers that never were in a file. */
  public static final Rounding NONE = upTo(0);

  /** Any number may be off by this much. */
  public static Rounding upTo(double error) {
    return new Rounding(error, 1, error, 0);
  }

  /** Whether the numbers are too short for their last decimal to be taken as rounded. */
  public boolean isLimited() {
    return most < absolute;
  }

  /** The largest error of one number. */
  public double of(double value) {
    double lastPlace = Math.pow(10, Math.floor(Math.log10(Math.abs(value))) - digits + 1);
    return Math.min(Math.max(most, share * Math.abs(value)), Math.max(absolute, lastPlace / 2));
  }

  /** The largest error of a sum of {@code count} numbers of one sign. */
  public double ofSum(double sum, int count) {
    return count <= 1
        ? of(sum)
        : Math.min(
            count * most + share * Math.abs(sum),
            count * absolute + Math.abs(sum) * Math.pow(10, 1 - digits) / 2);
  }
}
