package io.dualflow.solver.internal.format.repetita;

import io.dualflow.solver.internal.format.network.TripCollector;
import io.dualflow.solver.internal.format.text.Fields;
import io.dualflow.solver.internal.format.text.Limits;
import io.dualflow.solver.internal.format.text.Lines;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads a graph of {@code NODES} and directed {@code EDGES}, and then its {@code DEMANDS}. A node's
 * id is its place in the list, from 0. An edge's {@code bw} is its capacity and its {@code delay}
 * the free-flow time; its {@code weight} is for routing protocols.
 */
public final class RepetitaReader {
  private static final List<String> EDGE_COLUMNS =
      List.of("label", "src", "dest", "weight", "bw", "delay");
  private static final List<String> DEMAND_COLUMNS = List.of("label", "src", "dest", "bw");

  private final Network.Builder network;
  private final Consumer<String> notices;
  private int nodeCount;

  public RepetitaReader(Network.Builder network, Consumer<String> notices) {
    this.network = network;
    this.notices = notices;
  }

  /** Whether the line that was split is the one that a graph starts with. */
  public static boolean recognizes(Fields fields) {
    return Section.starts(fields, "nodes") && fields.isNumber(fields.count() - 1);
  }

  /** {@code lines} stands on the line that was recognized. */
  public void readGraph(Lines lines) {
    Fields fields = new Fields(lines);
    fields.splitRow();
    nodeCount = fields.integer(fields.count() - 1, "the number of nodes", 1, Limits.NODES);
    skipNodes(lines, fields);
    Section edges = new Section(lines, fields, EDGE_COLUMNS, Limits.ARCS, notices);
    int closed = 0;
    while (edges.nextRow()) {
      int from = node(fields, edges, "src");
      int to = node(fields, edges, "dest");
      double capacity = fields.nonNegativeOrInfinite(edges.field("bw"), "bw");
      double delay = fields.nonNegativeOrInfinite(edges.field("delay"), "delay");
      Link link =
          Link.standard(from, to, capacity, capacity == 0 ? Double.POSITIVE_INFINITY : delay);
      closed += link.isClosed() ? 1 : 0;
      network.link(link);
    }
    if (closed > 0) {
      notices.accept(
          lines.file() + ": " + closed + " link(s) with no bw or an infinite delay are closed");
    }
  }

  /** Names and coordinates do not change the problem, so the rows are only counted. */
  private void skipNodes(Lines lines, Fields fields) {
    long listed = 0;
    while (Section.nextLine(lines, fields)) {
      if (Section.starts(fields, "edges")) {
        if (listed != nodeCount) {
          notices.accept(lines.file() + ": declares " + nodeCount + " nodes, but lists " + listed);
        }
        return;
      }
      listed += listed == 0 && Section.isHeader(fields) ? 0 : 1;
    }
    throw lines.error("the file ends before the line \"EDGES count\"");
  }

  /** Adds the demands of a file that has not been read from yet. */
  public void readDemands(Lines lines) {
    Fields fields = new Fields(lines);
    do {
      if (!Section.nextLine(lines, fields)) {
        throw lines.errorAt(1, "found no line \"DEMANDS count\", which starts REPETITA's demands");
      }
    } while (!Section.starts(fields, "demands"));
    Section demands = new Section(lines, fields, DEMAND_COLUMNS, Limits.COMMODITIES, notices);
    TripCollector trips = new TripCollector(lines, network);
    while (demands.nextRow()) {
      trips.add(
          node(fields, demands, "src"),
          node(fields, demands, "dest"),
          fields.nonNegative(demands.field("bw"), "bw"));
    }
    trips.finish(notices);
  }

  private int node(Fields fields, Section section, String column) {
    return fields.integer(section.field(column), column, 0, nodeCount - 1);
  }
}
