package io.dualflow.solver.internal.format.tntp;

import io.dualflow.solver.internal.format.text.Fields;
import io.dualflow.solver.internal.format.text.Lines;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The shape of a network's first row, which tells how its header is meant.
 *
 * @param width the fields that hold something
 * @param indent the empty cells before the first field
 * @param cells the cells from the first field on, empty ones included
 * @param labelled whether the first field looks like a row's name
 */
record FirstRow(int width, int indent, int cells, boolean labelled) {
  private static final Pattern FIRST_ALONE_QUOTED = Pattern.compile("\"[^\"]*\"\\s*[^\"\\s]");

  static FirstRow of(Lines lines, Fields fields) {
    int width = fields.splitRow();
    String text = lines.text();
    List<String> cells = List.of(text.split("[\t;]", -1));
    int indent = (int) cells.stream().takeWhile(String::isBlank).count();
    // R quotes a row's name. Taken for the ends, two equal fields would make a loop.
    boolean labelled = FIRST_ALONE_QUOTED.matcher(text).lookingAt() || fields.is(1, fields.text(0));
    return new FirstRow(width, indent, cells.size() - indent, labelled);
  }
}
