package io.dualflow.solver.internal.format.tntp;

import io.dualflow.solver.internal.format.text.Lines;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.problem.InputException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The {@code <TAG> value} lines at the top of a TNTP file. */
public final class TntpMetadata {
  private record Entry(String tag, String value, long line) {}

  /** Tags that describe a file, and cannot change its problem. */
  private static final Set<String> DESCRIPTIVE =
      Set.of(
          ("endofmetadata originalheader scenario location name networkname title description date"
                  + " year author authors creator source comment comments note notes version"
                  + " license licence url city numberofzones numberofnodes numberoflinks"
                  + " totalodflow")
              .split(" "));

  private static final int MOST_LISTED = 20;

  private final Lines lines;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();
  private final Set<String> contradicted = new HashSet<>();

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
    String tag = text.substring(text.indexOf('<'), close + 1);
    String value = text.substring(close + 1).replaceAll("[;\"]|[~#].*", " ").strip();
    value = value.replaceAll("^[,:=\\s]+|(?<![,\\s])[,\\s]+$", "");
    Entry earlier = entries.put(key(tag), new Entry(tag, value, lines.number()));
    if (earlier != null && !earlier.value().equals(value)) {
      contradicted.add(key(tag));
    }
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
    used.add(key(tag));
    Entry entry = entries.get(key(tag));
    if (entry == null || entry.value().isEmpty()) {
      return absent;
    }
    double value = Numbers.parse(entry.value().split("\\s", 2)[0]);
    if (entry.value().matches("[1-9]\\d{0,2},\\d{3}")) {
      throw error(tag, "written without thousands separators, and with a point for decimals");
    }
    if (!(value >= 0 && value <= max)) {
      throw error(tag, "a number from 0 to " + Numbers.brief(max));
    }
    return value;
  }

  /** Like {@link #number}, for a whole number. */
  public long whole(String tag, long max, long absent) {
    double value = number(tag, (double) max, (double) absent);
    if (value != Math.rint(value)) {
      throw error(tag, "a whole number, without thousands separators");
    }
    return (long) value;
  }

  /** The tag's value if it is a number, else NaN: for tags that only serve as a cross-check. */
  double hint(String tag) {
    Entry entry = entries.get(key(tag));
    return entry == null ? Double.NaN : Numbers.parse(entry.value());
  }

  Path file() {
    return lines.file();
  }

  /** Call last: tells of the tags that nobody asked for, and of those given twice. */
  void noteUnused(Consumer<String> notices) {
    note(
        "these tags are not applied: ",
        key -> !used.contains(key) && !DESCRIPTIVE.contains(key),
        notices);
    note(
        "these tags have several values, of which the last counts: ",
        key -> used.contains(key) && contradicted.contains(key),
        notices);
  }

  private void note(String what, Predicate<String> applies, Consumer<String> notices) {
    String tags =
        entries.entrySet().stream()
            .filter(entry -> applies.test(entry.getKey()))
            .limit(MOST_LISTED)
            .map(entry -> shortened(entry.getValue().tag()))
            .collect(Collectors.joining(", "));
    if (!tags.isEmpty()) {
      notices.accept(lines.file() + ": " + what + tags);
    }
  }

  private static String shortened(String text) {
    return text.substring(0, Math.min(40, text.length())).replaceAll("\\p{Cc}", "?");
  }

  InputException error(String tag, String wanted) {
    Entry entry = Objects.requireNonNull(entries.get(key(tag)));
    String shown = shortened(entry.value());
    return lines.errorAt(entry.line(), "<" + tag + "> is " + shown + "; it must be " + wanted);
  }
}
