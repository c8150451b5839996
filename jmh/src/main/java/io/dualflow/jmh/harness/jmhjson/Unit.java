package io.dualflow.jmh.harness.jmhjson;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The unit of a score.
 *
 * @param name as the file spells it
 * @param measure scores compare only if this is equal: what a time is for, or an unknown unit
 * @param seconds the length of the unit's time; NaN if it names none
 * @param isRate whether a higher score is better
 */
public record Unit(String name, String measure, double seconds, boolean isRate) {
  private static final String OPERATION = "op";
  private static final String OPERATIONS = "|(op|operation|iter|iteration|call|invocation)s?";

  static final Unit SECONDS = new Unit("s/op", OPERATION, 1, false);

  /** The micro sign comes in two code points, and damaged by a wrong or narrow code page. */
  private static final Map<String, Double> TIMES =
      Map.of(
          "ps(ecs?)?|picos(econds?)?", 1e-12,
          "ns(ecs?)?|nanos(econds?)?", 1e-9,
          "(u|â?µ|μ|î¼|[?\uFFFD]{1,2})s(ecs?)?|micros(econds?)?", 1e-6,
          "ms(ecs?)?|millis(econds?)?", 1e-3,
          "s|secs?|seconds?", 1.0,
          "m|mins?|minutes?", 60.0,
          "h|hrs?|hours?", 3600.0,
          "d|days?", 86400.0);

  /** Null if neither the unit nor the mode says whether a higher score is better. */
  static @Nullable Unit of(String name, String mode) {
    String plain = name.strip().toLowerCase(Locale.ROOT).replace(" per ", "/").replace(" ", "");
    String[] parts = plain.split("/", 2);
    String divisor = parts.length > 1 ? parts[1] : "";
    double above = secondsIn(parts[0]);
    double below = secondsIn(divisor);
    if (Double.isNaN(above) != Double.isNaN(below)) {
      boolean isRate = Double.isNaN(above);
      String counted = isRate ? parts[0] : divisor;
      return new Unit(
          name, counted.matches(OPERATIONS) ? OPERATION : counted, isRate ? below : above, isRate);
    }
    return mode.matches("thrpt|avgt|sample|ss")
        ? new Unit(name, "unknown " + plain, Double.NaN, mode.equals("thrpt"))
        : null;
  }

  private static double secondsIn(String word) {
    return TIMES.entrySet().stream()
        .filter(time -> word.matches(time.getKey()))
        .mapToDouble(Map.Entry::getValue)
        .findAny()
        .orElse(Double.NaN);
  }

  /** Whether scores in this unit turn into seconds. */
  public boolean isTimed() {
    return !Double.isNaN(seconds);
  }

  /** The score of an operation that takes these seconds. */
  double scoreOf(double operationSeconds) {
    return isRate ? seconds / operationSeconds : operationSeconds / seconds;
  }

  /** Seconds for one operation, or for an unknown unit a number that grows as the time does. */
  double cost(double score) {
    double scale = isTimed() ? seconds : 1;
    return isRate ? scale / score : scale * score;
  }
}
