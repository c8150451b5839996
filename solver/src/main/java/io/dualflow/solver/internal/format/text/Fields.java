package io.dualflow.solver.internal.format.text;

import io.dualflow.solver.problem.InputException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits the current line into fields, and reads them as checked numbers. */
public final class Fields {
  private static final int QUOTED_CHARACTERS = 40;
  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2},\\d{3}");
  private static final boolean[] ENDS_FIELD = fieldEnds();

  private final Lines lines;
  private int[] starts = new int[32];
  private int[] ends = new int[32];
  private int count;
  private boolean sawPoint;
  private boolean sawDecimalComma;
  private @Nullable InputException doubtfulComma;

  public Fields(Lines lines) {
    this.lines = lines;
  }

  /** Splits at white space, semicolons and quotes. A colon is a field of its own. */
  public int split() {
    byte[] bytes = lines.bytes;
    count = 0;
    int end = lines.end;
    int i = lines.start;
    while (i < end) {
      int from = i++;
      byte first = bytes[from];
      if (isSeparator(first)) {
        continue;
      }
      if (startsComment(first)) {
        break;
      }
      while (first != ':' && i < end && !ENDS_FIELD[bytes[i] & 0xff]) {
        i++;
      }
      add(from, i);
    }
    return count;
  }

  /** Like {@link #split}, for a row of a table, which may also be comma-separated. */
  public int splitRow() {
    split();
    // Commas separate fields only where nothing else does, or where a space follows each.
    if (count > 0 && (lines.bytes[ends[0] - 1] == ',' || count == 1 || isQuotedCsv())) {
      for (int i = lines.start; i < lines.end; i++) {
        lines.bytes[i] = lines.bytes[i] == ',' ? (byte) '\t' : lines.bytes[i];
      }
      split();
    }
    return count;
  }

  private boolean isQuotedCsv() {
    return count > 1 && lines.bytes[starts[1]] == ',';
  }

  /**
   * Inserts an empty field wherever two tabs or semicolons have nothing between them. Only a caller
   * that knows the row's width can tell that from padding.
   */
  public int keepEmptyCells() {
    int[] oldStarts = Arrays.copyOf(starts, count);
    int[] oldEnds = Arrays.copyOf(ends, count);
    count = 0;
    for (int field = 0; field < oldStarts.length; field++) {
      int delimiters = 0;
      for (int i = field == 0 ? oldStarts[0] : oldEnds[field - 1]; i < oldStarts[field]; i++) {
        if ((lines.bytes[i] == '\t' || lines.bytes[i] == ';') && ++delimiters > 1) {
          add(i, i);
        }
      }
      add(oldStarts[field], oldEnds[field]);
    }
    return count;
  }

  private void add(int from, int to) {
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
    }
    starts[count] = from;
    ends[count++] = to;
  }

  private static boolean isSeparator(byte b) {
    return b == ' ' || b == '\t' || b == ';' || b == '"';
  }

  private static boolean startsComment(byte b) {
    return b == '~' || b == '#';
  }

  private static boolean[] fieldEnds() {
    boolean[] ends = new boolean[256];
    for (int b = 0; b < ends.length; b++) {
      ends[b] = isSeparator((byte) b) || b == ':' || b == '~';
    }
    return ends;
  }

  public int count() {
    return count;
  }

  /** Whether the field is missing or empty. */
  public boolean isAbsent(int field) {
    return field < 0 || field >= count || starts[field] == ends[field];
  }

  public boolean isColon(int field) {
    return !isAbsent(field) && lines.bytes[starts[field]] == ':';
  }

  public boolean is(int field, String word) {
    return !isAbsent(field) && text(field).equalsIgnoreCase(word);
  }

  public boolean isNumber(int field) {
    return !isAbsent(field)
        && !Double.isNaN(Numbers.parse(lines.bytes, starts[field], ends[field]));
  }

  /** The field, cut short and without control characters, so that a message may quote it. */
  public String text(int field) {
    int length = Math.min(ends[field] - starts[field], QUOTED_CHARACTERS);
    String text = new String(lines.bytes, starts[field], length, StandardCharsets.UTF_8);
    for (int i = 0; i < text.length(); i++) {
      if (Character.isISOControl(text.charAt(i))) {
        return text.replaceAll("\\p{Cc}", "?");
      }
    }
    return text;
  }

  /** Any number, infinite ones included. */
  public double number(int field, String what) {
    // Once a decimal point was seen, a plain number has nothing more to tell of the file's marks.
    double value =
        sawPoint && field >= 0 && field < count
            ? Numbers.parsePlain(lines.bytes, starts[field], ends[field])
            : Double.NaN;
    return Double.isNaN(value) ? anyNumber(field, what) : value;
  }

  private double anyNumber(int field, String what) {
    if (isAbsent(field)) {
      throw lines.error(what + " is missing");
    }
    double value = Numbers.parse(lines.bytes, starts[field], ends[field]);
    if (Double.isNaN(value)) {
      throw lines.error(
          what + " is \"" + text(field) + "\"; it must be a number, without thousands separators");
    }
    noteDecimalMark(field, what);
    return value;
  }

  /** In "1,234" the comma may group digits. Only the file's other numbers can tell. */
  private void noteDecimalMark(int field, String what) {
    for (int i = starts[field]; i < ends[field]; i++) {
      sawPoint |= lines.bytes[i] == '.';
      if (lines.bytes[i] != ',') {
        continue;
      }
      if (!GROUPED.matcher(text(field)).matches()) {
        sawDecimalComma = true;
      } else if (doubtfulComma == null) {
        doubtfulComma =
            lines.error(
                what
                    + " is "
                    + text(field)
                    + ", where the comma may mark decimals or thousands; write it with a decimal"
                    + " point or with no separator");
      }
    }
  }

  /** Call at the end of the file: refuses it if a comma's meaning stayed open. */
  public void checkDecimalMarks() {
    if (doubtfulComma != null && (sawPoint || !sawDecimalComma)) {
      throw doubtfulComma;
    }
  }

  /** A number from 0 to {@link Limits#MAGNITUDE}. */
  public double nonNegative(int field, String what) {
    return checkedRange(number(field, what), field, what);
  }

  private double checkedRange(double value, int field, String what) {
    if (value < 0 || value > Limits.MAGNITUDE) {
      throw refusal(field, what, value < 0 ? "not be negative" : "be at most 1e100");
    }
    // Adding zero turns -0 into 0, whose bits the heap relies on.
    return value + 0.0;
  }

  /** Like {@link #nonNegative}, but infinity is allowed. */
  public double nonNegativeOrInfinite(int field, String what) {
    double value = number(field, what);
    return value > Limits.MAGNITUDE ? Double.POSITIVE_INFINITY : checkedRange(value, field, what);
  }

  /** A whole number from {@code min} to {@code max}. */
  public int integer(int field, String what, int min, int max) {
    return (int) whole(field, what, min, max);
  }

  /** A whole number from {@code min} to {@code max}. */
  public long whole(int field, String what, long min, long max) {
    double value = number(field, what);
    long whole = (long) value;
    if (value != (double) whole || whole < min || whole > max) {
      throw refusal(field, what, "be a whole number from " + min + " to " + max);
    }
    return whole;
  }

  private InputException refusal(int field, String what, String wanted) {
    return lines.error(what + " is " + text(field) + "; it must " + wanted);
  }
}
