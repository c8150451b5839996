package io.dualflow.solver.internal.format.answer;

/**
 * Infers a column's rounding from its spelling. Writers drop trailing zeros, so "14" alone says
 * nothing: the longest numbers of the column show the format of all.
 */
final class Digits {
  /**
   * Short numbers may well be exact, so rounding never excuses more than this share of the mean, or
   * of a number above the mean.
   */
  private static final double COARSEST = 1e-3;

  private static final int LARGEST_EXPONENT = 1000;

  private int decimals;
  private int significant = 1;
  private double sum;
  private long count;

  /** {@code text} spells the finite number {@code value}. */
  void note(String text, double value) {
    int fraction = 0;
    int digits = 0;
    int exponent = 0;
    boolean afterMark = false;
    boolean inExponent = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < '0' || c > '9') {
        afterMark |= c == '.' || c == ',';
        inExponent |= Character.isLetter(c);
      } else if (inExponent) {
        exponent = Math.min(LARGEST_EXPONENT, 10 * exponent + c - '0');
      } else {
        fraction += afterMark ? 1 : 0;
        digits += digits > 0 || c != '0' ? 1 : 0;
      }
    }
    decimals = Math.max(decimals, fraction + (Math.abs(value) < 1 ? exponent : -exponent));
    significant = Math.max(significant, digits);
    sum += Math.abs(value);
    count += value == 0 ? 0 : 1;
  }

  Rounding rounding() {
    return new Rounding(
        Math.pow(10, -decimals) / 2,
        significant,
        COARSEST * sum / (double) Math.max(1, count),
        COARSEST);
  }
}
