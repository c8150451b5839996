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
 */
public record TntpHeader(List<List<ColumnName>> readings, boolean delimited, long line) {
  private static final int LONGEST_LINE = 4000;
  private static final Pattern BRACKETS = Pattern.compile("\\([^()]*\\)|\\[[^\\[\\]]*]");

  /** A word, with the unit in brackets that may follow it. */
  private static final Pattern WORD =
      Pattern.compile("[^\\s;,()\\[\\]]+(\\s*(" + BRACKETS.pattern() + "))?");

  /** Reads the current line as a header; null if it is just a comment. */
  public static @Nullable TntpHeader parse(Lines lines) {
    String text = lines.text().replaceAll("[~\"]", " ").strip();
    if (text.length() > LONGEST_LINE || text.chars().noneMatch(Character::isLetter)) {
      return null;
    }
    text = BRACKETS.matcher(text).replaceAll(unit -> unit.group().replaceAll("[\t;,$\\\\]", " "));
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
    return isHeader ? new TntpHeader(readings, delimited, lines.number()) : null;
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
      if (!name.isFiller() || (named.isEmpty() && name.column() == Column.LABEL)) {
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

  /** The names of the columns, for rows of {@code width} fields. */
  List<ColumnName> names(int width, Lines lines) {
    for (int i : delimited ? new int[] {0, 1} : new int[] {1, 0, 2, 3}) {
      if (readings.get(i).size() == width) {
        return readings.get(i);
      }
    }
    List<ColumnName> names = readings.get(delimited ? 0 : 1);
    if (delimited || TntpColumns.isCustomary(names) || !hasGap(names)) {
      return names;
    }
    if (TntpColumns.isCustomary(readings.get(3))) {
      return readings.get(3);
    }
    throw lines.errorAt(
        line,
        "the header's words do not fit the rows' " + width + " fields; part the names by tabs");
  }

  /** Whether a column's place depends on what an unknown word before it is. */
  private static boolean hasGap(List<ColumnName> names) {
    return IntStream.range(1, names.size())
        .anyMatch(i -> names.get(i - 1).column() == null && names.get(i).column() != null);
  }
}
