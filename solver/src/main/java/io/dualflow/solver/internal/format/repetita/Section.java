package io.dualflow.solver.internal.format.repetita;

import io.dualflow.solver.internal.format.text.Fields;
import io.dualflow.solver.internal.format.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** The table that ends a file: a keyword with a count, perhaps a header, and that many rows. */
final class Section {
  private static final String LABEL = "label";
  private static final String WEIGHT = "weight";

  private static final Map<String, String> OTHER_NAMES =
      Map.ofEntries(
          Map.entry("name", LABEL),
          Map.entry("id", LABEL),
          Map.entry("source", "src"),
          Map.entry("from", "src"),
          Map.entry("origin", "src"),
          Map.entry("dst", "dest"),
          Map.entry("destination", "dest"),
          Map.entry("target", "dest"),
          Map.entry("to", "dest"),
          Map.entry("bandwidth", "bw"),
          Map.entry("capacity", "bw"),
          Map.entry("demand", "bw"),
          Map.entry("latency", "delay"));

  private final Lines lines;
  private final Fields fields;
  private final String what;
  private final List<String> usual;
  private final int declared;
  private final Consumer<String> notices;
  private List<String> columns;
  private int rows;

  /** How many more fields than one the current row's label has. */
  private int shift;

  /** {@code fields} holds the keyword's line, and {@code usual} the columns if none are named. */
  Section(Lines lines, Fields fields, List<String> usual, int limit, Consumer<String> notices) {
    this.lines = lines;
    this.fields = fields;
    this.usual = usual;
    this.notices = notices;
    columns = usual;
    what = fields.text(0).toLowerCase(Locale.ROOT);
    declared = fields.integer(fields.count() - 1, "the number of " + what, 0, limit);
  }

  /** Whether the line that was split is the keyword and one word more. */
  static boolean starts(Fields fields, String keyword) {
    return fields.is(0, keyword) && fields.count() == (fields.isColon(1) ? 3 : 2);
  }

  /** Moves to the next line that has fields, and splits it. */
  static boolean nextLine(Lines lines, Fields fields) {
    while (lines.next()) {
      if (fields.splitRow() > 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether the line that was split has no number, as every row has. */
  static boolean isHeader(Fields fields) {
    for (int field = fields.count() - 1; field >= 0; field--) {
      if (fields.isNumber(field)) {
        return false;
      }
    }
    return true;
  }

  /** Moves to the next row; at the end of the file, checks that none is missing. */
  boolean nextRow() {
    boolean more = nextLine(lines, fields);
    if (more && rows == 0 && isHeader(fields)) {
      readHeader();
      more = nextLine(lines, fields);
    }
    if (!more) {
      if (rows < declared) {
        throw lines.error(
            "the file ends after " + rows + " of the declared " + declared + " " + what);
      }
      fields.checkDecimalMarks();
      return false;
    }
    if (++rows > declared) {
      throw lines.error(
          "more rows than the declared " + declared + " " + what + "; correct the count");
    }
    shift = fields.count() - columns.size();
    if (shift < 0 || (shift > 0 && !labelEndsAt(shift))) {
      throw lines.error(
          "found "
              + fields.count()
              + " fields, not the "
              + columns.size()
              + " of \""
              + String.join(" ", columns)
              + "\"");
    }
    return true;
  }

  /** A label may have several words, unless the last could as well be the next column. */
  private boolean labelEndsAt(int field) {
    return columns.get(0).equals(LABEL) && (!fields.isNumber(field) || fields.isColon(field - 1));
  }

  private void readHeader() {
    columns = new ArrayList<>();
    for (int field = 0; field < fields.count(); field++) {
      String word = fields.text(field).toLowerCase(Locale.ROOT);
      String name = OTHER_NAMES.getOrDefault(word, word);
      if (!usual.contains(name)) {
        notices.accept(lines.file() + ": the column \"" + word + "\" is not used");
      } else if (columns.contains(name) && !name.equals(LABEL)) {
        throw lines.error("two columns stand for " + name + "; rename one");
      }
      columns.add(name);
    }
    for (String name : usual) {
      if (!columns.contains(name) && !name.equals(LABEL) && !name.equals(WEIGHT)) {
        throw lines.error(
            "the header has no column " + name + "; expected \"" + String.join(" ", usual) + "\"");
      }
    }
  }

  /** The field of the current row that holds a column. */
  int field(String column) {
    return columns.indexOf(column) + shift;
  }
}
