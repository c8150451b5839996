package io.dualflow.jmh.study.published;

import io.dualflow.jmh.harness.io.Resources;
import io.dualflow.solver.internal.format.text.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Figures from the papers. Only tables and reports read these; no solver does. */
public final class Published {
  private Published() {}

  /** The rows of a resource whose first line, comments aside, names its space-separated columns. */
  public static List<Map<String, String>> rows(String resource) {
    List<String[]> lines =
        Resources.text(Published.class, resource + ".txt")
            .lines()
            .filter(line -> !line.startsWith("#"))
            .map(line -> line.split(" +", -1))
            .toList();
    List<Map<String, String>> rows = new ArrayList<>();
    for (String[] cells : lines.subList(1, lines.size())) {
      Map<String, String> row = new HashMap<>();
      for (int column = 0; column < cells.length; column++) {
        row.put(lines.get(0)[column], cells[column]);
      }
      rows.add(row);
    }
    return rows;
  }

  public static String text(Map<String, String> row, String column) {
    return Objects.requireNonNull(row.get(column), column);
  }

  public static double number(Map<String, String> row, String column) {
    return Numbers.parse(text(row, column));
  }
}
