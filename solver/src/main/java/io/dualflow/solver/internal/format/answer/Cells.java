package io.dualflow.solver.internal.format.answer;

import io.dualflow.solver.internal.format.text.Lines;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.problem.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The lines of a table, split at commas, semicolons, tabs or spaces. Unlike in a network's file, a
 * cell may be empty or hold spaces, so one delimiter holds for the whole table.
 */
final class Cells {
  private static final Pattern SPACES = Pattern.compile("[\\s:]+");
  private static final Pattern UNIT = Pattern.compile("\\(.*?\\)|\\[.*?]");

  /** tap-b writes a link as {@code (from,to)}. */
  private static final Pattern PAIR = Pattern.compile("\\( ?(\\d+), ?(\\d+) ?\\)(\\s.*)");

  private static final double LARGEST_ID = 0x1p53;
  private static final int QUOTED_CHARACTERS = 40;

  private final Lines lines;
  private final List<String> cells = new ArrayList<>();
  private char delimiter;
  private boolean fixed;
  private int tabbedWidth;
  private int[] named = {};
  private boolean sawPoint;
  private boolean sawComma;

  Cells(Lines lines) {
    this.lines = lines;
  }

  /** Moves to the next line with content. Until the layout is fixed, TNTP's comments count. */
  boolean next() {
    while (lines.next()) {
      if (lines.first() != '<' && (lines.first() != '~' || !fixed)) {
        split(lines.text());
        if (!cells.isEmpty()) {
          return true;
        }
      }
    }
    return false;
  }

  /** All further lines are split as this one was. */
  void fixLayout() {
    fixed = true;
  }

  private void split(String line) {
    String text = line.strip();
    Matcher pair = text.startsWith("(") ? PAIR.matcher(text) : null;
    if (pair != null && pair.matches()) {
      splitAtSpaces(pair.group(1) + " " + pair.group(2) + pair.group(3));
      return;
    }
    // TNTP starts a header with a tilde, and ends a row with a semicolon.
    text =
        text.substring(text.startsWith("~") ? 1 : 0, text.length() - (text.endsWith(";") ? 1 : 0));
    if (!fixed) {
      delimiter = delimiterOf(text);
    }
    if (delimiter == ',' || delimiter == ';') {
      splitAt(delimiter, text);
    } else if (delimiter == ' ' || !splitAtTabs(line)) {
      splitAtSpaces(text);
    }
  }

  private void splitAtSpaces(String text) {
    cells.clear();
    SPACES.splitAsStream(text.replace('"', ' ')).filter(s -> !s.isEmpty()).forEach(cells::add);
  }

  /** Keeps the cells that the header has a name for. False if the tabs are mere padding here. */
  private boolean splitAtTabs(String line) {
    splitAt('\t', line);
    List<String> all = List.copyOf(cells);
    if (!fixed) {
      tabbedWidth = all.size();
      named = IntStream.range(0, all.size()).filter(at -> !all.get(at).matches("[~:;]*")).toArray();
    }
    if (all.size() != tabbedWidth || named.length == 0 || all.get(named[0]).isEmpty()) {
      return false;
    }
    cells.clear();
    for (int at : named) {
      cells.add(all.get(at).endsWith(";") ? all.get(at).replace(';', ' ').strip() : all.get(at));
    }
    return true;
  }

  private static char delimiterOf(String text) {
    if (text.indexOf('\t') >= 0) {
      return '\t';
    }
    if (text.indexOf(';') >= 0) {
      return ';';
    }
    // In "1 2 3,5" the comma marks decimals.
    return text.indexOf(',') >= 0 && !text.matches("\\s*\\d+ +\\d.*") ? ',' : ' ';
  }

  private void splitAt(char mark, String text) {
    cells.clear();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || (text.charAt(i) == mark && !quoted)) {
        cells.add(text.substring(start, i).replace("\"", "").strip());
        start = i + 1;
      } else if (text.charAt(i) == '"') {
        quoted = !quoted;
      }
    }
  }

  int count() {
    return cells.size();
  }

  /** The cells as names of columns: in small letters, without units, spaces and punctuation. */
  List<String> names() {
    List<String> names = new ArrayList<>();
    for (String cell : cells) {
      String name = UNIT.matcher(cell).replaceAll("").toLowerCase(Locale.ROOT);
      names.add(name.replaceAll("[^\\p{L}\\d]", ""));
    }
    // Split at spaces, "Init node" and "Volume (veh/h)" would be two columns each.
    if (delimiter == ' ') {
      names.removeIf(name -> name.isEmpty() || name.equals("node"));
    }
    return names;
  }

  /** The place of the first of {@code wanted} that is among the names, or -1. */
  static int find(List<String> names, List<String> wanted) {
    return wanted.stream().mapToInt(names::indexOf).filter(at -> at >= 0).findFirst().orElse(-1);
  }

  static void noteUnused(
      List<String> names, List<Integer> used, Lines lines, Consumer<String> notices) {
    List<String> unused =
        IntStream.range(0, names.size())
            .filter(at -> !used.contains(at) && !names.get(at).isEmpty())
            .mapToObj(names::get)
            .toList();
    if (!unused.isEmpty()) {
      notices.accept(lines.file() + ": these columns are not used: " + String.join(", ", unused));
    }
  }

  /** Empty if the row has no such cell. */
  String text(int cell) {
    return cell < 0 || cell >= cells.size() ? "" : cells.get(cell);
  }

  /** This cell and all after it. */
  String rest(int cell) {
    return String.join(" ", cells.subList(Math.min(cell, cells.size()), cells.size()));
  }

  boolean isNumber(int cell) {
    return !Double.isNaN(Numbers.parse(text(cell)));
  }

  /** A finite number, whose spelling {@code digits} is told of. */
  double amount(int cell, String what, Digits digits) {
    String text = text(cell);
    double value = Numbers.parse(text);
    if (!Double.isFinite(value)) {
      throw refusal(text, what, "a finite number, without thousands separators");
    }
    sawPoint |= text.indexOf('.') >= 0;
    sawComma |= text.indexOf(',') >= 0;
    if (sawPoint && sawComma) {
      throw refusal(text, what, "written with the others' decimal mark, and no other separator");
    }
    digits.note(text, value);
    return value;
  }

  long whole(int cell, String what) {
    return whole(text(cell), what);
  }

  long whole(String text, String what) {
    double value = Numbers.parse(text);
    if (value != Math.rint(value) || Math.abs(value) > LARGEST_ID) {
      throw refusal(text, what, "a whole number");
    }
    return (long) value;
  }

  InputException refusal(String text, String what, String expected) {
    String shown =
        text.substring(0, Math.min(text.length(), QUOTED_CHARACTERS)).replaceAll("\\p{Cc}", "?");
    return lines.error(
        what + (text.isEmpty() ? " is missing" : " is \"" + shown + "\"; it must be " + expected));
  }
}
