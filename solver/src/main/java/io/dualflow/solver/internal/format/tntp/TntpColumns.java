package io.dualflow.solver.internal.format.tntp;

import io.dualflow.solver.internal.format.text.Lines;
import io.dualflow.solver.internal.format.tntp.ColumnName.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Where each quantity stands in the rows of a TNTP network: by the header, else as is customary.
 */
final class TntpColumns {
  private static final int CUSTOMARY_WIDTH = Column.TYPE.ordinal() + 1;

  private final int[] position = new int[Column.values().length];
  private final List<ColumnName> names;
  private final boolean customary;

  /** The columns of a file with no header. */
  TntpColumns() {
    this(List.of());
    fillByPlace();
  }

  private TntpColumns(List<ColumnName> header) {
    names = withEnds(header);
    customary = isCustomary(names);
    Arrays.fill(position, -1);
  }

  /** Refuses a header from which rows like this one cannot be read with certainty. */
  static TntpColumns of(TntpHeader header, FirstRow row, Lines lines) {
    TntpColumns columns = new TntpColumns(header.names(row, lines));
    for (Column column : Column.values()) {
      List<Integer> places = columns.placesOf(column);
      if (places.size() > 1 && column.isRead()) {
        throw lines.errorAt(
            header.line(), "two columns could be " + column.label() + "; rename one");
      }
      columns.position[column.ordinal()] = places.isEmpty() ? -1 : places.get(0);
    }
    columns.fillByPlace();
    for (Column needed : List.of(Column.FROM, Column.TO, Column.CAPACITY, Column.TIME)) {
      if (columns.of(needed) < 0) {
        throw lines.errorAt(
            header.line(),
            "the header has no column for "
                + needed.label()
                + (needed == Column.TIME && columns.of(Column.SPEED) >= 0
                    ? ", and a speed is no time; add a column of that name, with length / speed"
                    : "; give one that name"));
      }
    }
    return columns;
  }

  /** Cube and TransCAD exports call the two ends A and B. */
  static List<ColumnName> withEnds(List<ColumnName> header) {
    List<ColumnName> names = new ArrayList<>(header);
    boolean hasHead = names.stream().anyMatch(name -> name.column() == Column.TO);
    for (int i = 1; i < names.size() && !hasHead; i++) {
      if (names.get(i - 1).column() == Column.FROM && names.get(i).column() == Column.B) {
        names.set(i, new ColumnName(names.get(i).text(), Column.TO, true));
      }
    }
    return names;
  }

  /** Whether every known name stands in its customary place, or past those that matter. */
  static boolean isCustomary(List<ColumnName> names) {
    for (int i = 0; i < names.size(); i++) {
      Column column = names.get(i).column();
      if (column != null
          && column.ordinal() != i
          && (column.isRead() || i <= Column.POWER.ordinal())) {
        return false;
      }
    }
    return true;
  }

  /** A plain name beats one with a further word. */
  private List<Integer> placesOf(Column column) {
    List<Integer> places =
        IntStream.range(0, names.size())
            .filter(i -> names.get(i).column() == column)
            .boxed()
            .toList();
    List<Integer> exact = places.stream().filter(i -> names.get(i).exact()).toList();
    return exact.isEmpty() ? places : exact;
  }

  /** A header in the customary order may be shorter than its rows, or have a name of its own. */
  private void fillByPlace() {
    for (int i = 0; customary && i < CUSTOMARY_WIDTH; i++) {
      boolean free = i >= names.size() || mayStandFor(names.get(i), Column.values()[i]);
      position[i] = position[i] < 0 && free ? i : position[i];
    }
  }

  /** Files put a speed where the time belongs, under any name, so the place alone is too little. */
  private static boolean mayStandFor(ColumnName name, Column column) {
    return name.column() == null
        && column.ordinal() <= Column.POWER.ordinal()
        && (column != Column.TIME || name.suggestsTime());
  }

  /** Tells of each column that is read under a guess, or left out although it might matter. */
  void note(int rowWidth, Lines lines, Consumer<String> notices) {
    List<String> guessed = new ArrayList<>();
    List<String> unused = new ArrayList<>();
    for (int i = 0; i < Math.min(names.size(), rowWidth); i++) {
      int place = i;
      ColumnName name = names.get(i);
      List<Column> readAs =
          Arrays.stream(Column.values()).filter(c -> c.isRead() && of(c) == place).toList();
      if (!readAs.isEmpty() && !name.exact()) {
        guessed.add(name.quoted() + " as " + readAs.get(0).label());
      } else if (readAs.isEmpty() && mightMatter(name)) {
        unused.add(name.quoted());
      }
    }
    int known = Math.max(names.size(), customary ? CUSTOMARY_WIDTH : 0);
    if (rowWidth > known) {
      unused.add((rowWidth - known) + " without a name after the first " + known);
    }
    if (!guessed.isEmpty()) {
      notices.accept(lines.file() + ": reads the column " + String.join(", ", guessed));
    }
    if (!unused.isEmpty()) {
      notices.accept(
          lines.file() + ": these columns are not applied: " + String.join(", ", unused));
    }
  }

  private boolean mightMatter(ColumnName name) {
    Column column = name.column();
    if (column == Column.LANES) {
      // Lanes matter only if the capacity is that of one lane.
      return of(Column.CAPACITY) >= names.size()
          || !names.get(of(Column.CAPACITY)).isForWholeLink();
    }
    return column != Column.SPEED && column != Column.TYPE && column != Column.LABEL;
  }

  /** The column's place in a row, or -1. */
  int of(Column column) {
    return position[column.ordinal()];
  }

  int width() {
    return names.isEmpty() ? CUSTOMARY_WIDTH : names.size();
  }
}
