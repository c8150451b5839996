package io.dualflow.solver.internal.format.answer;

/**
 * How far written numbers may lie from those that the solver had.
 *
 * @param absolute for numbers written to fixed decimals
 * @param digits for numbers written to so many significant digits
 * @param most a limit on both
 */
public record Rounding(double absolute, int digits, double most) {
  /** For numbers that never were in a file. */
  public static final Rounding NONE = upTo(0);

  /** Any number may be off by this much. */
  public static Rounding upTo(double error) {
    return new Rounding(error, 1, error);
  }

  /** The largest error of one number. */
  public double of(double value) {
    double lastPlace = Math.pow(10, Math.floor(Math.log10(Math.abs(value))) - digits + 1);
    return Math.min(most, Math.max(absolute, lastPlace / 2));
  }

  /** The largest error of a sum of {@code count} numbers of one sign. */
  public double ofSum(double sum, int count) {
    return count <= 1
        ? of(sum)
        : Math.min(count * most, count * absolute + Math.abs(sum) * Math.pow(10, 1 - digits) / 2);
  }
}
