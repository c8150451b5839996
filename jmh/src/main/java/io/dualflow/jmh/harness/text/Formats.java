package io.dualflow.jmh.harness.text;

import java.util.Locale;

/** Numbers for people, the same in every locale. */
public final class Formats {
  private Formats() {}

  public static String format(String pattern, Object... values) {
    // It prints as the root locale does, and is the one for which Java loads no locale data.
    return String.format(Locale.US, pattern, values);
  }

  /** Three significant digits, or all whole ones; empty for NaN. */
  public static String figure(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : Double.toString(value);
    }
    return Math.abs(value) >= 1000
        ? Long.toString(Math.round(value))
        : value == 0 ? "0" : format("%.3g", value).replace("1.00e+03", "1000");
  }

  /** The nearest whole number; empty for NaN. */
  public static String whole(double value) {
    return Double.isNaN(value) ? "" : Long.toString(Math.round(value));
  }

  public static String duration(double seconds) {
    if (Double.isNaN(seconds)) {
      return "";
    }
    if (seconds >= 1 || seconds == 0) {
      return figure(seconds) + " s";
    }
    return seconds >= 1e-3
        ? figure(seconds * 1e3) + " ms"
        : seconds >= 1e-6 ? figure(seconds * 1e6) + " us" : figure(seconds * 1e9) + " ns";
  }

  /** A waiting time, rounded up to what a person plans with. */
  public static String span(double seconds) {
    long whole = (long) Math.ceil(Math.max(0, seconds));
    if (whole < 120) {
      return whole + " s";
    }
    long minutes = (whole + 59) / 60;
    return minutes < 120 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
  }

  public static String percent(double fraction) {
    return Double.isNaN(fraction) ? "" : format("%.1f%%", 100 * fraction);
  }
}
