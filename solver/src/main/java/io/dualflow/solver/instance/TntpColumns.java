package io.dualflow.solver.instance;

import io.dualflow.solver.text.Lines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where each quantity stands in the rows of a TNTP network: by the header, else as is customary.
 */
final class TntpColumns {
  /** The columns in their customary order, each with the names that public files give it. */
  enum Column {
    FROM(
        "initnode init from fromnode fromnodeid tail tailnode anode a source start startnode origin"
            + " initialnode"),
    TO(
        "termnode term to tonode tonodeid head headnode bnode target end endnode destination"
            + " terminalnode"),
    CAPACITY("capacity cap"),
    LENGTH("length len distance dist"),
    TIME("freeflowtime fftt fft ftime fftime time freeflow freeflowtraveltime traveltime t0"),
    B("b alpha bpralpha bprb"),
    POWER("power beta bprbeta bprpower exponent"),
    SPEED("speed speedlimit freeflowspeed"),
    TOLL("toll tolls"),
    TYPE("linktype type");

    private final String names;

    Column(String names) {
      this.names = " " + names + " ";
    }

    static @Nullable Column named(String name) {
      String key = " " + TntpMetadata.key(name) + " ";
      for (Column column : values()) {
        if (column.names.contains(key)) {
          return column;
        }
      }
      return null;
    }
  }

  static final TntpColumns CUSTOMARY = new TntpColumns(List.of(Column.values()), 0);

  private static final int LONGEST_NAME_IN_WORDS = 4;

  private final int[] position = new int[Column.values().length];
  private final int width;
  private final long line;
  private @Nullable Column repeated;

  private TntpColumns(List<@Nullable Column> header, long line) {
    this.line = line;
    width = header.size();
    Arrays.fill(position, -1);
    boolean customary = true;
    for (int i = 0; i < width; i++) {
      Column column = header.get(i);
      if (column != null) {
        repeated = position[column.ordinal()] >= 0 ? column : repeated;
        position[column.ordinal()] = i;
        customary &= column.ordinal() == i || column == Column.SPEED || column == Column.TYPE;
      }
    }
    // A header in the customary order may be shorter than its rows, or have a name of its own.
    for (int i = 0; customary && i < position.length; i++) {
      boolean free = i >= width || (header.get(i) == null && i <= Column.POWER.ordinal());
      position[i] = position[i] < 0 && free ? i : position[i];
    }
  }

  /** Reads the current line as a header; null if it is just a comment. */
  static @Nullable TntpColumns parse(Lines lines) {
    String text = lines.text().replaceAll("\\([^()]*\\)|\\[[^\\[\\]]*]|[~\"]", " ").strip();
    List<@Nullable Column> header = new ArrayList<>();
    boolean delimited = text.split("[\t;,]", -1).length > 3;
    for (String cell : delimited ? text.split("[\t;,]", -1) : new String[] {text}) {
      List<@Nullable Column> named = splitNames(cell);
      if (!delimited || !named.contains(null)) {
        header.addAll(named);
      } else {
        header.add(null);
      }
    }
    if (header.size() > 1 && header.get(1) == Column.B && header.get(0) == Column.FROM) {
      // Cube and TransCAD exports call the two ends A and B.
      header.set(1, header.contains(Column.TO) ? Column.B : Column.TO);
    }
    long known = header.stream().filter(Objects::nonNull).distinct().count();
    boolean isHeader = known >= 3 && (delimited || 3 * known > 2L * header.size());
    return isHeader ? new TntpColumns(header, lines.number()) : null;
  }

  /** Names hold spaces, so the longest run of words that is a known name counts as one. */
  private static List<@Nullable Column> splitNames(String cell) {
    List<@Nullable Column> names = new ArrayList<>();
    List<String> words = Stream.of(cell.split("[\\s;,]+")).filter(word -> !word.isEmpty()).toList();
    for (int i = 0; i < words.size(); ) {
      int length = Math.min(LONGEST_NAME_IN_WORDS, words.size() - i) + 1;
      Column column = null;
      while (column == null && length > 1) {
        column = Column.named(String.join("", words.subList(i, i + --length)));
      }
      names.add(column);
      i += length;
    }
    return names;
  }

  /** Refuses a header from which the rows cannot be read with certainty. */
  void check(Lines lines) {
    if (repeated != null && repeated != Column.SPEED && repeated != Column.TYPE) {
      throw lines.errorAt(line, "two columns could be " + label(repeated) + "; rename one");
    }
    for (Column needed : List.of(Column.FROM, Column.TO, Column.CAPACITY, Column.TIME)) {
      if (of(needed) < 0) {
        throw lines.errorAt(
            line, "the header has no column for " + label(needed) + "; give one that name");
      }
    }
  }

  static String label(Column column) {
    return switch (column) {
      case FROM -> "init_node";
      case TO -> "term_node";
      case TIME -> "free_flow_time";
      default -> column.name().toLowerCase(Locale.ROOT);
    };
  }

  /** The column's place in a row, or -1. */
  int of(Column column) {
    return position[column.ordinal()];
  }

  int width() {
    return width;
  }
}
