package io.dualflow.solver.internal.format.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;

/** Parses decimal numbers from bytes, in any locale, and prints them for messages. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?");
  private static final Pattern INFINITY = Pattern.compile("[+-]?(inf|infinity|∞|1\\.#inf0*)");
  private static final int EXACT_DIGITS = 15;
  private static final int LONGEST_NUMBER = 400;
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private Numbers() {}

  /** The number in {@code bytes[from, to)}, with a decimal point or comma, or NaN if it is none. */
  static double parse(byte[] bytes, int from, int to) {
    // Up to 15 digits and a power of ten are exact doubles, so one division rounds correctly.
    long digits = 0;
    int count = 0;
    int point = -1;
    for (int i = from; i < to; i++) {
      int digit = bytes[i] - '0';
      if (digit >= 0 && digit <= 9 && count < EXACT_DIGITS) {
        digits = 10 * digits + digit;
        count++;
      } else if (bytes[i] == '.' && point < 0) {
        point = count;
      } else if (digit != 0 || point < 0) {
        return parse(new String(bytes, from, to - from, StandardCharsets.UTF_8));
      }
    }
    if (count == 0) {
      return Double.NaN;
    }
    return point < 0 ? (double) digits : digits / POWERS_OF_TEN[count - point];
  }

  /** The number that {@code text} spells, or NaN. Fortran's {@code 1.5D+02} is one. */
  public static double parse(String text) {
    if (text.length() > LONGEST_NUMBER) {
      return Double.NaN;
    }
    String plain =
        text.strip().toLowerCase(Locale.ROOT).replace(',', '.').replace('−', '-').replace('d', 'e');
    if (DECIMAL.matcher(plain).matches()) {
      return Double.parseDouble(plain);
    }
    if (INFINITY.matcher(plain).matches()) {
      return plain.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return Double.NaN;
  }

  /** Prints up to ten digits, without a needless fraction. */
  public static String brief(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(10)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 0.01 && Math.abs(value) < 1e12);
    int exponent = rounded.precision() - rounded.scale() - 1;
    return plain
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
