package io.dualflow.solver.internal.format.mmcf;

import io.dualflow.solver.internal.format.network.LinkChecks;
import io.dualflow.solver.internal.format.network.TripCollector;
import io.dualflow.solver.internal.format.text.Fields;
import io.dualflow.solver.internal.format.text.Limits;
import io.dualflow.solver.internal.format.text.Lines;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.util.function.Consumer;

/**
 * Reads the MMCF format: three counts, then {@code from to cost capacity} for each arc, then {@code
 * origin destination demand} for each commodity.
 */
public final class MmcfReader {
  /** The capacity of an arc that has no limit. */
  public static final double NO_LIMIT = -1;

  private final Lines lines;
  private final Fields fields;
  private final Network.Builder network;
  private final boolean hardCapacities;
  private int nodeCount;

  /** {@code lines} stands on the file's first line of content. */
  public MmcfReader(Lines lines, Network.Builder network, boolean hardCapacities) {
    this.hardCapacities = hardCapacities;
    this.lines = lines;
    this.network = network;
    fields = new Fields(lines);
  }

  public void read(Consumer<String> notices) {
    int[] counts = readCounts();
    nodeCount = counts[0];
    int closed = 0;
    for (int arc = 0; arc < counts[1]; arc++) {
      nextRow(4, "arcs (from, to, cost, capacity)", arc, counts[1]);
      Link link =
          LinkChecks.checked(
              Link.standard(
                  node(0, "the tail"),
                  node(1, "the head"),
                  fields.number(3, "capacity") == NO_LIMIT
                      ? Double.POSITIVE_INFINITY
                      : fields.nonNegativeOrInfinite(3, "capacity"),
                  fields.nonNegativeOrInfinite(2, "cost")),
              lines,
              hardCapacities);
      closed += link.isClosed() ? 1 : 0;
      network.link(link);
    }
    LinkChecks.noteClosed(closed, lines, notices);
    TripCollector trips = new TripCollector(lines, network);
    for (int commodity = 0; commodity < counts[2]; commodity++) {
      nextRow(3, "commodities (origin, destination, demand)", commodity, counts[2]);
      trips.add(node(0, "the origin"), node(1, "the destination"), fields.nonNegative(2, "demand"));
    }
    if (nextContent()) {
      throw lines.error(
          "more rows than the declared " + counts[2] + " commodities; correct the count");
    }
    fields.checkDecimalMarks();
    trips.finish(notices);
  }

  /** The counts may share a line or have one each. */
  private int[] readCounts() {
    String[] names = {"the number of nodes", "the number of arcs", "the number of commodities"};
    int[] limits = {Limits.NODES, Limits.ARCS, Limits.COMMODITIES};
    int[] counts = new int[names.length];
    int known = 0;
    while (true) {
      if (known + fields.splitRow() > counts.length) {
        throw lines.error("expected " + names[known] + "; an MMCF file starts with three counts");
      }
      for (int field = 0; field < fields.count(); field++, known++) {
        counts[known] = fields.integer(field, names[known], 0, limits[known]);
      }
      if (known == counts.length) {
        return counts;
      }
      if (!nextContent()) {
        throw lines.error("the file ends before " + names[known]);
      }
    }
  }

  private void nextRow(int width, String what, int read, int declared) {
    if (!nextContent()) {
      throw lines.error(
          "the file ends after " + read + " of the declared " + declared + " " + what);
    }
    if (fields.splitRow() != width) {
      throw lines.error(
          "found "
              + fields.count()
              + " fields, not "
              + width
              + ", in row "
              + (read + 1)
              + " of the declared "
              + declared
              + " "
              + what);
    }
  }

  private boolean nextContent() {
    while (lines.next()) {
      if (lines.first() != '~') {
        return true;
      }
    }
    return false;
  }

  private int node(int field, String what) {
    return fields.integer(field, what, 1, nodeCount);
  }
}
