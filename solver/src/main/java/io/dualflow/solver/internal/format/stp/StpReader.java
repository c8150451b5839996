package io.dualflow.solver.internal.format.stp;

import io.dualflow.solver.internal.format.text.Fields;
import io.dualflow.solver.internal.format.text.Limits;
import io.dualflow.solver.internal.format.text.Lines;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.problem.SteinerProblem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reads SteinLib's STP format, and PACE's {@code .gr}, which is the same without the first line.
 */
public final class StpReader {
  private static final String GRAPH = "graph";
  private static final String TERMINALS = "terminals";
  private static final String PRESOLVE = "presolve";

  /** The start of PACE's "Tree Decomposition", or the name of a stored solution. */
  private static final String TREE = "tree";

  private static final String SKIPPED = "skipped";
  private static final int MOST_REMARKS = 20;

  /** These cannot change the optimum. */
  private static final Set<String> DESCRIPTIVE_SECTIONS =
      Set.of("comment", "comments", "coordinates", "drawing", "solution", "solutions");

  private static final Set<String> DATA_KEYWORDS = Set.of("e", "a", "t", "tp", "root", "fixed");
  private static final Set<String> PRESOLVE_RECORD = Set.of("lower", "upper", "time", "date");

  /** With these, section Presolve maps the reduced graph back to the original one. */
  private static final Set<String> ORIGINAL_GRAPH =
      Set.of("orgnodes", "orgedges", "orgterminals", "ea", "ec", "ed", "es", "t");

  private final Lines lines;
  private final Fields fields;
  private final List<SteinerProblem.Edge> edges = new ArrayList<>();
  private final List<Integer> terminals = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();
  private final Map<String, String> remarks = new LinkedHashMap<>();
  private final DecompositionSection decomposition = new DecompositionSection();
  private int nodeCount = Integer.MAX_VALUE;
  private int declaredEdges = -1;
  private int declaredTerminals = -1;
  private int roots;
  private double fixedCost;
  private boolean sawFixed;
  private boolean originalFollows;

  public StpReader(Lines lines) {
    this.lines = lines;
    fields = new Fields(lines);
  }

  /** Whether the current line is one that only this format starts with. */
  public static boolean recognizes(Lines lines) {
    return lines.text().matches("(?is)[\\s\"]*(33D32945.*|section[\\s,;\"]+\\w+[\\s,;\"]*)");
  }

  public SteinerProblem read(String name, Consumer<String> notices) {
    String section = "";
    while (lines.next()) {
      String word = fields.splitRow() == 0 ? "" : fields.text(0).toLowerCase(Locale.ROOT);
      if (word.equals("section")) {
        section = enter(fields.isAbsent(1) ? "" : fields.text(1).toLowerCase(Locale.ROOT));
      } else if (word.equals("end")) {
        section = "";
      } else if (word.equals("eof")) {
        break;
      } else if (!word.isEmpty()) {
        readLine(section, word);
      }
    }
    if (!seen.contains(GRAPH)) {
      throw lines.error("the file has no section Graph, which lists the edges");
    }
    if (!seen.contains(TERMINALS)) {
      throw lines.error(
          "the file ends with no section Terminals, after " + edges.size() + " edges");
    }
    checkCount("edges", edges.size(), declaredEdges, notices);
    checkCount("terminals", terminals.size() - roots, declaredTerminals, notices);
    fields.checkDecimalMarks();
    while (lines.next()) {
      if (recognizes(lines)) {
        remark("what follows EOF is not read; give each problem a file of its own");
        break;
      }
    }
    remarks.values().forEach(notices);
    return new SteinerProblem(name, edges, terminals, fixedCost)
        .withEliminationOrder(decomposition.eliminationOrder());
  }

  /** Returns the name under which the section's lines are read. */
  private String enter(String section) {
    if (section.equals("maximumdegrees") || section.equals("nodeweights")) {
      throw lines.error(
          "section "
              + fields.text(1)
              + " makes this another problem; only plain Steiner trees are solved");
    }
    boolean isData = section.equals(GRAPH) || section.equals(TERMINALS);
    if (isData && seen.contains(PRESOLVE) && seen.contains(section)) {
      remark(
          "section " + fields.text(1) + " after Presolve is the original graph's, and is left out");
      return SKIPPED;
    }
    if (section.equals(TERMINALS) && originalFollows) {
      throw lines.error(
          "these terminals are the original graph's; list the reduced graph's before section"
              + " Presolve");
    }
    if (section.equals(GRAPH) && seen.contains(GRAPH)) {
      throw lines.error("a second section Graph; give each problem a file of its own");
    }
    if (isData || section.equals(PRESOLVE)) {
      seen.add(section);
      return section;
    }
    if (section.equals(TREE)) {
      return fields.isAbsent(2) ? SKIPPED : TREE;
    }
    if (!DESCRIPTIVE_SECTIONS.contains(section)) {
      remark(
          "section " + (section.isEmpty() ? "without a name" : fields.text(1)) + " is not applied");
    }
    return SKIPPED;
  }

  private void readLine(String section, String word) {
    switch (section) {
      case GRAPH, TERMINALS -> readEntry(word);
      case PRESOLVE -> readPresolve(word);
      case TREE -> {
        if (!decomposition.read(word, fields)) {
          remark("lines of the tree decomposition that are no bag and no edge are left out");
        }
      }
      default -> {
        if (section.isEmpty() && DATA_KEYWORDS.contains(word) && fields.isNumber(1)) {
          remark("lines \"" + fields.text(0) + "\" outside any section are left out");
        }
      }
    }
  }

  private void readPresolve(String word) {
    if (word.equals("fixed")) {
      if (sawFixed) {
        throw lines.error("a second fixed cost; give their sum once");
      }
      sawFixed = true;
      fixedCost = fields.nonNegative(1, "the fixed cost");
      if (fixedCost > 0) {
        remark("the fixed cost of " + Numbers.brief(fixedCost) + " is part of both bounds");
      }
    } else if (ORIGINAL_GRAPH.contains(word)) {
      originalFollows |= seen.contains(GRAPH);
    } else if (!PRESOLVE_RECORD.contains(word)) {
      remark("\"" + fields.text(0) + "\" in section Presolve is not applied");
    }
  }

  /** Keeps a notice for the end, with the first line to which it applies. */
  private void remark(String text) {
    if (remarks.size() < MOST_REMARKS) {
      remarks.putIfAbsent(text, lines.file() + ":" + lines.number() + ": " + text);
    }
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
