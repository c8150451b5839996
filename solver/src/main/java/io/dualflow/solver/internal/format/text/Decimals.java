package io.dualflow.solver.internal.format.text;

/**
 * Reads a decimal with a sign, an exponent or many digits, rounded as {@link Double#parseDouble}
 * rounds it. That method computes with big integers, which in a cold JVM takes longer than all else
 * in a file of such numbers.
 */
final class Decimals {
  private static final long ROOM_FOR_A_DIGIT = 100_000_000_000_000_000L;
  private static final int MOST_PLACES = 100;
  private static final int HUGE_EXPONENT = 100_000;

  /** Far more than the error of a power, some 2^-104 for each place, and of one product with it. */
  private static final double RELATIVE_ERROR = 0x1p-85;

  /** Ten to the power of minus i is {@code HIGH[i] + LOW[i]}. */
  private static final double[] HIGH = new double[MOST_PLACES + 1];

  private static final double[] LOW = new double[MOST_PLACES + 1];

  static {
    HIGH[0] = 1;
    for (int i = 1; i <= MOST_PLACES; i++) {
      double quotient = HIGH[i - 1] / 10;
      double rest = (Math.fma(-10, quotient, HIGH[i - 1]) + LOW[i - 1]) / 10;
      HIGH[i] = quotient + rest;
      LOW[i] = rest - (HIGH[i] - quotient);
    }
  }

  private Decimals() {}

  /** NaN unless the text matches {@code [+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?}. */
  static double parse(String text) {
    char[] chars = text.toCharArray();
    long digits = 0;
    int places = 0;
    boolean anyDigit = false;
    boolean point = false;
    boolean whole = true;
    int i = signLength(chars, 0);
    for (; i < chars.length && chars[i] != 'e' && chars[i] != 'E'; i++) {
      int digit = chars[i] - '0';
      if (chars[i] == '.' && !point) {
        point = true;
      } else if (digit < 0 || digit > 9) {
        return Double.NaN;
      } else if (digits < ROOM_FOR_A_DIGIT) {
        anyDigit = true;
        digits = 10 * digits + digit;
        places += point ? 1 : 0;
      } else {
        whole &= point && digit == 0;
      }
    }
    double exponent = i < chars.length ? exponent(chars, i + 1) : 0;
    if (!anyDigit || Double.isNaN(exponent)) {
      return Double.NaN;
    }
    double value = whole ? shifted(digits, places - (int) exponent) : Double.NaN;
    if (Double.isNaN(value)) {
      return Double.parseDouble(text);
    }
    return chars[0] == '-' ? -value : value;
  }

  private static int signLength(char[] chars, int at) {
    return at < chars.length && (chars[at] == '+' || chars[at] == '-') ? 1 : 0;
  }

  /** The whole number from here to the end, or NaN. */
  private static double exponent(char[] chars, int from) {
    int first = from + signLength(chars, from);
    int value = 0;
    for (int i = first; i < chars.length; i++) {
      if (chars[i] < '0' || chars[i] > '9') {
        return Double.NaN;
      }
      value = Math.min(HUGE_EXPONENT, 10 * value + chars[i] - '0');
    }
    return first == chars.length ? Double.NaN : chars[from] == '-' ? -value : value;
  }

  /**
   * The nearest double to {@code digits / 10^places}, or NaN if twice the precision cannot tell.
   */
  private static double shifted(long digits, int places) {
    if (places < 0 || places > MOST_PLACES) {
      return Double.NaN;
    }
    double high = (double) digits;
    double low = (double) (digits - (long) high);
    double product = high * HIGH[places];
    double rest = Math.fma(high, HIGH[places], -product) + high * LOW[places] + low * HIGH[places];
    double doubt = product * RELATIVE_ERROR;
    double value = product + (rest - doubt);
    return value == product + (rest + doubt) ? value : Double.NaN;
  }
}
