package io.dualflow.solver.internal.format.tntp;

import io.dualflow.solver.internal.format.text.Lines;
import io.dualflow.solver.internal.format.tntp.ColumnName.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A line that names the columns of a TNTP network. Names may hold spaces, so a line may have
 * several readings, and the width of the rows tells which is meant.
 *
 * @param readings the likeliest first
 * @param cells the text between the delimiters, blank or not
 * @param commented whether the line is marked as a comment, as TNTP's own headers are
 */
public record TntpHeader(
    List<List<ColumnName>> readings,
    List<String> cells,
    boolean delimited,
    boolean commented,
    long line) {
  private static final ColumnName INDEX = new ColumnName("", Column.LABEL, true);
  private static final int LONGEST_LINE = 4000;
  private static final Pattern BRACKETS = Pattern.compile("\\([^()]*\\)|\\[[^\\[\\]]*]");

  /** A word, with the unit in brackets that may follow it. */
  private static final Pattern WORD =
      Pattern.compile("[^\\s;,()\\[\\]]+(\\s*(" + BRACKETS.pattern() + "))?");

  /** Reads the current line as a header; null if it is just a comment. */
  public static @Nullable TntpHeader parse(Lines lines) {
    String text = lines.text().replaceFirst("^\\s*~ *\t?", "").replaceAll("[~\"]", " ");
    if (text.length() > LONGEST_LINE || text.chars().noneMatch(Character::isLetter)) {
      return null;
    }
    text = BRACKETS.matcher(text).replaceAll(unit -> unit.group().replaceAll("[\t;,$\\\\]", " "));
    List<String> allCells = List.of(text.split("[\t;,]", -1));
    text = text.strip();
    String[] cells = text.split("[\t;,]", -1);
    boolean delimited = cells.length > 3;
    List<List<ColumnName>> readings = delimited ? byCells(cells) : byWords(text);
    List<ColumnName> names = readings.get(delimited ? 0 : 1);
    long known = names.stream().map(ColumnName::column).filter(Objects::nonNull).distinct().count();
    boolean startsWithEnds =
        known >= 3
            && names.get(0).column() == Column.FROM
            && names.get(1).column() == Column.TO
            && names.get(2).column() != null;
    // Commas also part a sentence, in whose clauses names may occur.
    boolean isTable =
        delimited && (text.contains("\t") || names.stream().filter(ColumnName::exact).count() >= 3);
    boolean isHeader =
        known >= 3 && (isTable || startsWithEnds || (!delimited && 3 * known > 2L * names.size()));
    return isHeader
        ? new TntpHeader(readings, allCells, delimited, lines.first() == '~', lines.number())
        : null;
  }

  /**
   * How surely this line is the header of such rows; 0 if it only speaks of some columns, as a
   * comment on their units does.
   */
  int likelihood(FirstRow row) {
    List<ColumnName> names = TntpColumns.withEnds(likeliest());
    boolean fits = fitting(row) != null;
    if (count(names, Column.FROM) > 0 && count(names, Column.TO) > 0) {
      return fits ? 4 : 3;
    }
    if (!commented && fits) {
      return 2;
    }
    return hasRoomForEnds() && (fits || !commented || TntpColumns.isCustomary(names)) ? 1 : 0;
  }

  /** Whether two of the names are, or could be, those of a link's ends. */
  boolean hasRoomForEnds() {
    List<ColumnName> names = likeliest();
    return count(names, null) + count(names, Column.FROM) + count(names, Column.TO) >= 2;
  }

  private static long count(List<ColumnName> names, @Nullable Column column) {
    return names.stream().filter(name -> name.column() == column).count();
  }

  private List<ColumnName> likeliest() {
    return readings.get(delimited ? 0 : 1);
  }

  /** A cell holds one name, or several whose delimiter is lost. */
  private static List<List<ColumnName>> byCells(String[] cells) {
    List<ColumnName> parted = new ArrayList<>();
    List<ColumnName> whole = new ArrayList<>();
    for (String cell : cells) {
      List<ColumnName> parts = splitNames(cell);
      if (!BRACKETS.matcher(cell).replaceAll("").isBlank()) {
        ColumnName name = ColumnName.of(cell);
        boolean several =
            !name.exact() && parts.stream().allMatch(part -> part.exact() && !part.isFiller());
        parted.addAll(several ? parts : List.of(name));
        whole.add(name);
      }
    }
    return List.of(parted, whole);
  }

  /** A word that is no known name is a column of its own, or belongs to its neighbour. */
  private static List<List<ColumnName>> byWords(String text) {
    List<ColumnName> all = splitNames(text);
    List<ColumnName> named = new ArrayList<>();
    for (ColumnName name : all) {
      boolean completes =
          !named.isEmpty()
              && named.get(named.size() - 1).isBareFreeFlow()
              && (name.column() == null || name.column() == Column.SPEED);
      if (!(name.isFiller() || completes) || (named.isEmpty() && name.column() == Column.LABEL)) {
        named.add(name);
      } else if (!named.isEmpty() && name.column() != Column.LABEL) {
        named.add(ColumnName.of(named.remove(named.size() - 1).text() + " " + name.text()));
      }
    }
    List<List<ColumnName>> readings = new ArrayList<>(List.of(all, named));
    readings.add(
        Stream.of(text.split("\\s{2,}|[\t;,]"))
            .filter(cell -> !cell.isBlank())
            .map(ColumnName::of)
            .toList());
    readings.add(named.stream().filter(name -> name.column() != null).toList());
    return readings;
  }

  /** The longest run of words that is a known name counts as one. */
  private static List<ColumnName> splitNames(String cell) {
    List<String> words = WORD.matcher(cell).results().map(MatchResult::group).toList();
    List<ColumnName> names = new ArrayList<>();
    for (int i = 0; i < words.size(); ) {
      int length = Math.max(1, ColumnName.knownRun(words, i));
      names.add(ColumnName.of(String.join(" ", words.subList(i, i + length))));
      i += length;
    }
    return names;
  }

  /** The reading that has a name for each field of the row, if there is one. */
  private @Nullable List<ColumnName> fitting(FirstRow row) {
    List<String> own = cells.stream().skip(Math.min(row.indent(), indent())).toList();
    List<ColumnName> withBlanks = withBlanks(own);
    boolean hasBlanks = delimited && withBlanks.size() > readings.get(1).size();
    // An exported table has as many cells in each line, though some may be empty.
    if (hasBlanks && !commented && own.size() == row.cells()) {
      return withBlanks;
    }
    for (int i : delimited ? new int[] {0, 1} : new int[] {1, 0, 2, 3}) {
      if (readings.get(i).size() == row.width()) {
        return readings.get(i);
      }
    }
    if (hasBlanks && withBlanks.size() == row.width()) {
      return withBlanks;
    }
    // R's write.table gives the rows' names no cell in the header.
    return !commented && row.labelled() && likeliest().size() + 1 == row.width()
        ? Stream.concat(Stream.of(INDEX), likeliest().stream()).toList()
        : null;
  }

  private long indent() {
    return cells.stream().takeWhile(String::isBlank).count();
  }

  /** Takes blank cells for columns, not for padding. The first ones are a data frame's index. */
  private static List<ColumnName> withBlanks(List<String> cells) {
    List<ColumnName> names = new ArrayList<>();
    int named = 0;
    for (String cell : cells) {
      names.add(cell.isBlank() && named == 0 ? INDEX : ColumnName.of(cell));
      named = cell.isBlank() ? named : names.size();
    }
    return names.subList(0, named);
  }

  /** The names of the columns, for rows like this one. */
  List<ColumnName> names(FirstRow row, Lines lines) {
    List<ColumnName> fitting = fitting(row);
    if (fitting != null) {
      return fitting;
    }
    List<ColumnName> names = likeliest();
    if (delimited || TntpColumns.isCustomary(names) || !hasGap(names)) {
      return names;
    }
    if (TntpColumns.isCustomary(readings.get(3))) {
      return readings.get(3);
    }
    throw lines.errorAt(
        line,
        "the header's words do not fit the rows' "
            + row.width()
            + " fields; part the names by tabs");
  }

  /** Whether a column's place depends on what an unknown word before it is. */
  private static boolean hasGap(List<ColumnName> names) {
    return IntStream.range(1, names.size())
        .anyMatch(i -> names.get(i - 1).column() == null && names.get(i).column() != null);
  }
}
