package io.dualflow.solver.instance;

import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.text.Lines;
import io.dualflow.solver.text.Numbers;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The {@code <TAG> value} lines at the top of a TNTP file. */
final class TntpMetadata {
  private record Entry(String value, long line) {}

  private final Lines lines;
  private final Map<String, Entry> entries = new HashMap<>();

  TntpMetadata(Lines lines) {
    this.lines = lines;
  }

  /** Takes in the current line, which starts with {@code <}. */
  void readTag() {
    String text = lines.text();
    int close = text.indexOf('>');
    if (close < 0) {
      throw lines.error("the tag has no closing >");
    }
    String tag = key(text.substring(text.indexOf('<'), close));
    String value = text.substring(close + 1).replaceAll("[;\"]|[~#].*", " ").strip();
    entries.put(
        tag, new Entry(value.replaceAll("^[,:=\\s]+|(?<![,\\s])[,\\s]+$", ""), lines.number()));
  }

  /** Letters and digits in lower case, so that spelling and spacing do not matter. */
  static String key(String name) {
    StringBuilder key = new StringBuilder();
    for (char c : name.toLowerCase(Locale.ROOT).toCharArray()) {
      if (Character.isLetterOrDigit(c)) {
        key.append(c);
      }
    }
    return key.toString();
  }

  /** The tag's value, from 0 to {@code max}; {@code absent} if the file gives none. */
  double number(String tag, double max, double absent) {
    Entry entry = entries.get(key(tag));
    if (entry == null || entry.value().isEmpty()) {
      return absent;
    }
    double value = Numbers.parse(entry.value().split("\\s", 2)[0]);
    if (!(value >= 0 && value <= max)) {
      throw error(tag, "a number from 0 to " + Numbers.brief(max));
    }
    return value;
  }

  /** Like {@link #number}, for a whole number. */
  long whole(String tag, long max, long absent) {
    double value = number(tag, (double) max, (double) absent);
    Entry entry = entries.get(key(tag));
    if (value != Math.rint(value) || (entry != null && entry.value().matches("\\d+,\\d{3}"))) {
      throw error(tag, "a whole number, without thousands separators");
    }
    return (long) value;
  }

  /** The tag's value if it is a number, else NaN: for tags that only serve as a cross-check. */
  double hint(String tag) {
    Entry entry = entries.get(key(tag));
    return entry == null ? Double.NaN : Numbers.parse(entry.value());
  }

  private InputException error(String tag, String wanted) {
    Entry entry = Objects.requireNonNull(entries.get(key(tag)));
    String shown = entry.value().substring(0, Math.min(40, entry.value().length()));
    return lines.errorAt(entry.line(), "<" + tag + "> is " + shown + "; it must be " + wanted);
  }
}
