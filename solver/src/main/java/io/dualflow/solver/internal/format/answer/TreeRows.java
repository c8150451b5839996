package io.dualflow.solver.internal.format.answer;

import io.dualflow.solver.internal.format.WrongFiles;
import io.dualflow.solver.internal.format.text.Fields;
import io.dualflow.solver.internal.format.text.Limits;
import io.dualflow.solver.internal.format.text.Lines;
import io.dualflow.solver.problem.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A Steiner tree as PACE has it: {@code VALUE cost}, and then {@code u v} for each edge.
 *
 * @param value NaN if the file states none
 * @param valueError how far rounding may have moved the value
 */
public record TreeRows(List<Ends> edges, double value, double valueError) {
  /** The ids of an edge's nodes. */
  public record Ends(int u, int v) {}

  /** Reads a whole file, or throws an {@code InputException} with the line and the cause. */
  public static TreeRows read(Path file, Consumer<String> notices) {
    try (Lines lines = new Lines(file)) {
      return read(lines, notices);
    } catch (InputException e) {
      throw WrongFiles.asAnswer(file, "--tree", e);
    }
  }

  private static TreeRows read(Lines lines, Consumer<String> notices) {
    Fields fields = new Fields(lines);
    List<Ends> edges = new ArrayList<>();
    double value = Double.NaN;
    Digits digits = new Digits();
    int skipped = 0;
    while (lines.next()) {
      int count = fields.splitRow();
      int first = fields.is(0, "e") ? 1 : 0;
      if (fields.is(0, "value")) {
        if (!Double.isNaN(value)) {
          throw lines.error("a second VALUE; the file must hold one tree");
        }
        value = fields.nonNegative(Math.max(1, count - 1), "VALUE");
        digits.note(fields.text(count - 1), value);
      } else if (fields.isNumber(first)) {
        if (count - first != 2 || edges.size() == Limits.ARCS) {
          throw lines.error("found " + count + " fields, not the two nodes of an edge");
        }
        edges.add(new Ends(node(fields, first), node(fields, first + 1)));
      } else if (edges.isEmpty() || count == 0 || fields.is(0, "c")) {
        skipped += count == 0 ? 0 : 1;
      } else {
        throw lines.error(
            "expected the two nodes of an edge, and found \"" + fields.text(0) + "\"");
      }
    }
    if (edges.isEmpty() && Double.isNaN(value)) {
      throw lines.errorAt(1, "found no tree; expected \"VALUE cost\", and \"u v\" for each edge");
    }
    fields.checkDecimalMarks();
    if (skipped > 0) {
      notices.accept(lines.file() + ": " + skipped + " line(s) of text are skipped");
    }
    return new TreeRows(edges, value, digits.rounding().of(value));
  }

  private static int node(Fields fields, int field) {
    return fields.integer(field, "a node", 0, Integer.MAX_VALUE);
  }
}
