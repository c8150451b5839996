package io.dualflow.solver.internal.format.answer;

import io.dualflow.solver.internal.format.WrongFiles;
import io.dualflow.solver.internal.format.text.Lines;
import io.dualflow.solver.problem.InputException;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Streams the rows of a paths file, which can be far larger than the heap. */
public final class PathRows {
  /** One path. The object is reused for the next row. */
  public static final class Row {
    public long line;

    /** From 1. */
    public long vehicleClass;

    public long origin;
    public long destination;
    public double flow;

    /** Whether the steps are node ids, and not links' places in the network, from 1. */
    public boolean byNodes;

    public final LongArrayList steps = new LongArrayList();
  }

  private static final List<String> CLASS = List.of("class", "vehicleclass", "userclass");
  private static final List<String> ORIGIN =
      List.of("origin", "source", "src", "from", "o", "ozoneid");
  private static final List<String> DESTINATION =
      List.of("destination", "dest", "dst", "target", "sink", "to", "d", "dzoneid");
  private static final List<String> FLOW = List.of("flow", "volume", "pathflow", "amount");
  private static final List<String> LINKS = List.of("links", "arcs", "edges", "linksequence");
  private static final List<String> NODES = List.of("nodes", "nodesequence");
  private static final String STEP_SEPARATORS = " \t,;|->[]()";
  private static final int PLAIN_DIGITS = 15;

  private final Lines lines;
  private final Cells cells;

  private PathRows(Lines lines) {
    this.lines = lines;
    cells = new Cells(lines);
  }

  /** Hands each path to {@code paths}, and returns the rounding of their flows. */
  public static Rounding read(Path file, Consumer<Row> paths, Consumer<String> notices) {
    try (Lines lines = new Lines(file)) {
      return new PathRows(lines).readAll(paths, notices);
    } catch (InputException e) {
      throw WrongFiles.asAnswer(file, "--paths", e);
    }
  }

  static boolean isHeader(List<String> names) {
    return Cells.find(names, ORIGIN) >= 0
        && Cells.find(names, DESTINATION) >= 0
        && Cells.find(names, FLOW) >= 0
        && (Cells.find(names, LINKS) >= 0 || Cells.find(names, NODES) >= 0);
  }

  private Rounding readAll(Consumer<Row> paths, Consumer<String> notices) {
    List<String> names = header();
    Row row = new Row();
    row.byNodes = Cells.find(names, LINKS) < 0;
    int vehicleClass = Cells.find(names, CLASS);
    int origin = Cells.find(names, ORIGIN);
    int destination = Cells.find(names, DESTINATION);
    int flow = Cells.find(names, FLOW);
    int steps = Cells.find(names, row.byNodes ? NODES : LINKS);
    List<Integer> used = List.of(vehicleClass, origin, destination, flow, steps);
    Cells.noteUnused(names, used, lines, notices);
    Digits digits = new Digits();
    while (cells.next()) {
      row.line = lines.number();
      row.vehicleClass = vehicleClass < 0 ? 1 : cells.whole(vehicleClass, "the class");
      row.origin = cells.whole(origin, "the origin");
      row.destination = cells.whole(destination, "the destination");
      row.flow = cells.amount(flow, "the flow", digits);
      readSteps(steps == names.size() - 1 ? cells.rest(steps) : cells.text(steps), row);
      paths.accept(row);
    }
    return digits.rounding();
  }

  private List<String> header() {
    while (cells.next() && !(cells.isNumber(0) && cells.isNumber(1))) {
      if (isHeader(cells.names())) {
        cells.fixLayout();
        return cells.names();
      }
    }
    throw lines.errorAt(
        1, "found no header with the columns origin, destination, flow, and links or nodes");
  }

  /** A large file has a hundred million steps, so plain digits are read without a substring. */
  private void readSteps(String text, Row row) {
    row.steps.clear();
    for (int start = 0; start < text.length(); start++) {
      int end = start;
      long value = 0;
      boolean plain = true;
      for (; end < text.length(); end++) {
        char c = text.charAt(end);
        if (c >= '0' && c <= '9') {
          value = 10 * value + c - '0';
        } else if (STEP_SEPARATORS.indexOf(c) >= 0) {
          break;
        } else {
          plain = false;
        }
      }
      if (end > start) {
        row.steps.add(
            plain && end - start <= PLAIN_DIGITS
                ? value
                : cells.whole(text.substring(start, end), row.byNodes ? "a node" : "a link"));
      }
      start = end;
    }
  }
}
