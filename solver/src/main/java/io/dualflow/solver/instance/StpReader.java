package io.dualflow.solver.instance;

import io.dualflow.solver.problem.SteinerProblem;
import io.dualflow.solver.text.Fields;
import io.dualflow.solver.text.Limits;
import io.dualflow.solver.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Reads SteinLib's STP format, and PACE's {@code .gr}, which is the same without the first line.
 */
final class StpReader {

  private final Lines lines;
  private final Fields fields;
  private final List<SteinerProblem.Edge> edges = new ArrayList<>();
  private final List<Integer> terminals = new ArrayList<>();
  private int nodeCount = Integer.MAX_VALUE;
  private int declaredEdges = -1;
  private int declaredTerminals = -1;
  private int roots;
  private boolean sawTerminals;

  StpReader(Lines lines) {
    this.lines = lines;
    fields = new Fields(lines);
  }

  /** Whether the current line is one that only this format starts with. */
  static boolean recognizes(Lines lines) {
    return lines.text().matches("(?is)[\\s\"]*(33D32945.*|section[\\s,;\"]+\\w+[\\s,;\"]*)");
  }

  SteinerProblem read(String name, Consumer<String> notices) {
    String section = "";
    while (lines.next()) {
      String word = fields.splitRow() == 0 ? "" : fields.text(0).toLowerCase(Locale.ROOT);
      if (word.equals("section")) {
        section = enter(fields.isAbsent(1) ? "" : fields.text(1).toLowerCase(Locale.ROOT));
      } else if (word.equals("end")) {
        section = "";
      } else if (word.equals("eof")) {
        break;
      } else if (!word.isEmpty() && (section.equals("graph") || section.equals("terminals"))) {
        readEntry(word);
      }
    }
    if (!sawTerminals) {
      throw lines.error(
          "the file ends with no section Terminals, after " + edges.size() + " edges");
    }
    checkCount("edges", edges.size(), declaredEdges, notices);
    checkCount("terminals", terminals.size() - roots, declaredTerminals, notices);
    fields.checkDecimalMarks();
    return new SteinerProblem(name, edges, terminals);
  }

  private String enter(String section) {
    sawTerminals |= section.equals("terminals");
    if (section.equals("maximumdegrees") || section.equals("nodeweights")) {
      throw lines.error(
          "section "
              + fields.text(1)
              + " makes this another problem; only plain Steiner trees are solved");
    }
    return section;
  }

  private void readEntry(String word) {
    switch (word) {
      case "nodes" -> nodeCount = fields.integer(1, "the number of nodes", 0, Integer.MAX_VALUE);
      case "edges" -> declaredEdges = fields.integer(1, "the number of edges", 0, Limits.ARCS);
      case "terminals" ->
          declaredTerminals = fields.integer(1, "the number of terminals", 0, Limits.NODES);
      case "e" -> {
        if (fields.count() > 4 || edges.size() == Limits.ARCS) {
          throw lines.error(
              fields.count() > 4
                  ? "an edge reads \"E node node cost\", with nothing after it"
                  : "the edges are past the limit of " + Limits.ARCS);
        }
        edges.add(new SteinerProblem.Edge(node(1), node(2), fields.nonNegative(3, "the cost")));
      }
      case "t", "root" -> {
        if (terminals.size() == Limits.NODES) {
          throw lines.error("the terminals are past the limit of " + Limits.NODES);
        }
        terminals.add(node(1));
        roots += word.equals("root") ? 1 : 0;
      }
      case "a", "arcs", "tp", "rootp" ->
          throw lines.error(
              "\""
                  + fields.text(0)
                  + "\" belongs to directed or prize-collecting problems; only plain Steiner trees"
                  + " are solved");
      default -> throw lines.error("unknown keyword \"" + fields.text(0) + "\"");
    }
  }

  private int node(int field) {
    return fields.integer(field, "the node", 1, nodeCount);
  }

  private void checkCount(String what, int found, int declared, Consumer<String> notices) {
    if (found + (what.equals("terminals") ? roots : 0) < declared) {
      throw lines.error(
          "found "
              + found
              + " of the declared "
              + declared
              + " "
              + what
              + "; if the file is whole, correct the count");
    }
    if (declared >= 0 && found > declared) {
      notices.accept(
          lines.file()
              + ": has "
              + found
              + " "
              + what
              + ", not the declared "
              + declared
              + "; all are used");
    }
  }
}
