package io.dualflow.solver.internal.format.answer;

import io.dualflow.solver.internal.format.WrongFiles;
import io.dualflow.solver.internal.format.text.Limits;
import io.dualflow.solver.internal.format.text.Lines;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.problem.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The rows of a flows file: CSV, TNTP's flow format, or tap-b's. */
public final class FlowRows {
  /** Stands for a node or a link that a row does not give. */
  public static final long ABSENT = Long.MIN_VALUE;

  /** One link's flows. The price is NaN if there is none. */
  public static final class Row {
    public long line;
    public long from;
    public long to;
    public long link;
    public double flow;
    public double price;
    public double[] classFlows = {};
  }

  private final Lines lines;
  private final Cells cells;
  private final Digits digits = new Digits();
  private final List<Row> rows = new ArrayList<>();
  private FlowColumns columns = FlowColumns.byPlace(1);

  private FlowRows(Lines lines) {
    this.lines = lines;
    cells = new Cells(lines);
  }

  /** Reads a whole file, or throws an {@code InputException} with the line and the cause. */
  public static FlowRows read(Path file, Consumer<String> notices) {
    try (Lines lines = new Lines(file)) {
      FlowRows table = new FlowRows(lines);
      table.readAll(notices);
      return table;
    } catch (InputException e) {
      throw WrongFiles.asAnswer(file, "--flows", e);
    }
  }

  /**
   * Titles may stand above the header, so the last line that names a flow before the rows counts.
   */
  private void readAll(Consumer<String> notices) {
    List<String> above = List.of();
    long aboveLine = 0;
    while (cells.next()) {
      if (lines.first() == '(' && cells.isNumber(0)) {
        readTapB();
        return;
      }
      List<String> names = cells.names();
      if (cells.isNumber(0) && cells.isNumber(cells.count() - 1)) {
        if (above.size() == cells.count() && above.size() > 1) {
          throw lines.errorAt(aboveLine, "the header must name the columns from, to and flow");
        }
        readWithoutHeader(notices);
        return;
      }
      FlowColumns named = FlowColumns.byName(names);
      if (named.hasFlows()
          && (named.hasEnds() || named.link() >= 0 || names.equals(List.of("flow")))) {
        readBelowHeader(named, names, notices);
        return;
      }
      above = names;
      aboveLine = lines.number();
    }
    throw lines.errorAt(1, "found no flows; expected the columns from, to and flow");
  }

  /** Between its rows {@code (from,to) flow}, tap-b writes lines of its own bookkeeping. */
  private void readTapB() {
    columns = FlowColumns.byPlace(3);
    cells.fixLayout();
    do {
      if (lines.first() == '(') {
        readRow();
      }
    } while (cells.next());
  }

  private void readWithoutHeader(Consumer<String> notices) {
    int width = cells.count();
    if (width == 2 || width > 4) {
      throw lines.error("found " + width + " columns and no header; name them: from, to, flow");
    }
    columns = FlowColumns.byPlace(width);
    notices.accept(
        lines.file()
            + ": has no header, and is read as "
            + (width == 1 ? "a flow for each link" : "from, to, flow")
            + (width == 4 ? ", price" : ""));
    cells.fixLayout();
    do {
      if (cells.count() != width) {
        throw lines.error("found " + cells.count() + " fields, where the first row has " + width);
      }
      readRow();
    } while (cells.next());
  }

  private void readBelowHeader(FlowColumns named, List<String> names, Consumer<String> notices) {
    if (PathRows.isHeader(names)) {
      throw lines.error("this is a paths file; pass it with --paths");
    }
    columns = named;
    columns.noteUnused(names, lines, notices);
    cells.fixLayout();
    while (cells.next()) {
      if (!cells.rest(names.size()).isBlank()) {
        throw lines.error(
            "found " + cells.count() + " fields, but the header names " + names.size());
      }
      // Pages of a report, and files that were joined, repeat the header.
      if (cells.isNumber(Math.max(columns.from(), columns.link()))
          || !cells.names().equals(names)) {
        readRow();
      }
    }
  }

  private void readRow() {
    if (rows.size() == Limits.ARCS) {
      throw lines.error("the rows are past the limit of " + Limits.ARCS + " links");
    }
    Row row = new Row();
    row.line = lines.number();
    row.from = columns.hasEnds() ? cells.whole(columns.from(), "the tail") : ABSENT;
    row.to = columns.hasEnds() ? cells.whole(columns.to(), "the head") : ABSENT;
    // Beside the ends, an id only helps to tell parallel links apart, and may be any label.
    boolean numbered =
        columns.link() >= 0
            && (!columns.hasEnds() || cells.text(columns.link()).matches("\\d{1,9}"));
    row.link = numbered ? cells.whole(columns.link(), "the link") : ABSENT;
    row.classFlows = new double[classCount()];
    for (int k = 0; k < row.classFlows.length; k++) {
      row.classFlows[k] = cells.amount(columns.classes().get(k), "flow_" + (k + 1), digits);
      row.flow += row.classFlows[k];
    }
    if (columns.flow() >= 0) {
      row.flow = cells.amount(columns.flow(), "the flow", digits);
    }
    String price = cells.text(hasDuals() ? columns.dual() : columns.price());
    row.price = Numbers.parse(price);
    if (Double.isNaN(row.price) && !price.matches("(?i)|-|-?nan|n/?a|null|none")) {
      throw cells.refusal(price, "the price", "a number");
    }
    rows.add(row);
  }

  public Path file() {
    return lines.file();
  }

  public List<Row> rows() {
    return rows;
  }

  /** The number of columns for single classes; 0 if there are only totals. */
  public int classCount() {
    return columns.classes().size();
  }

  /** Whether the prices leave out the links' own costs. Their sign is then the writer's choice. */
  public boolean hasDuals() {
    return columns.dual() >= 0;
  }

  public Rounding rounding() {
    return digits.rounding();
  }
}
