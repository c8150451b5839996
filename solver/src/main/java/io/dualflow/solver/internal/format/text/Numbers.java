package io.dualflow.solver.internal.format.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;

/** Parses decimal numbers from bytes, in any locale, and prints them for messages. */
public final class Numbers {
  private static final Pattern INFINITY = Pattern.compile("[+-]?(inf|infinity|∞|1\\.#inf0*)");
  private static final int LONGEST_NUMBER = 400;

  /** With one more digit, a number below this is still below 2^53. */
  private static final long ROOM_FOR_A_DIGIT = 900_000_000_000_000L;

  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
    1e18, 1e19, 1e20, 1e21, 1e22
  };

  private Numbers() {}

  /** The number in {@code bytes[from, to)}, with a decimal point or comma, or NaN if it is none. */
  static double parse(byte[] bytes, int from, int to) {
    double value = parsePlain(bytes, from, to);
    return Double.isNaN(value)
        ? parse(new String(bytes, from, to - from, StandardCharsets.UTF_8))
        : value;
  }

  /** Like {@link #parse}, but NaN for all but some 15 digits and a decimal point. */
  static double parsePlain(byte[] bytes, int from, int to) {
    // The digits and the power of ten are exact doubles, so one division rounds correctly.
    long digits = 0;
    int count = 0;
    int point = -1;
    for (int i = from; i < to; i++) {
      int digit = bytes[i] - '0';
      if (digit >= 0
          && digit <= 9
          && digits < ROOM_FOR_A_DIGIT
          && count < POWERS_OF_TEN.length - 1) {
        digits = 10 * digits + digit;
        count++;
      } else if (bytes[i] == '.' && point < 0) {
        point = count;
      } else if (digit != 0 || point < 0) {
        return Double.NaN;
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
    double value = Decimals.parse(text);
    if (!Double.isNaN(value)) {
      return value;
    }
    String plain =
        text.strip().toLowerCase(Locale.ROOT).replace(',', '.').replace('−', '-').replace('d', 'e');
    if (INFINITY.matcher(plain).matches()) {
      return plain.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return Decimals.parse(plain);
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
