package io.dualflow.solver.internal.format.tntp;

import io.dualflow.solver.internal.format.network.TripCollector;
import io.dualflow.solver.internal.format.text.Fields;
import io.dualflow.solver.internal.format.text.Lines;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.problem.Network;
import java.util.function.Consumer;

/**
 * Reads a TNTP {@code _trips} file: blocks of {@code Origin o} and {@code destination : amount;}.
 */
public final class TntpTripsReader {
  /** Declared totals are rounded, and so are the entries that they were added up from. */
  private static final double TOTAL_TOLERANCE = 1e-5;

  private final Lines lines;
  private final Fields fields;
  private final Network.Builder network;
  private final TripCollector trips;
  private final long declaredNodes;
  private long origin = -1;
  private long originLine;

  public TntpTripsReader(Lines lines, Network.Builder network, long declaredNodes) {
    this.lines = lines;
    this.network = network;
    this.declaredNodes = declaredNodes;
    fields = new Fields(lines);
    trips = new TripCollector(lines, network);
  }

  /** Reads all trips, and returns the file's tags. */
  public TntpMetadata read(Consumer<String> notices) {
    TntpMetadata metadata = new TntpMetadata(lines);
    while (lines.next()) {
      int first = lines.first();
      if (first == '<') {
        metadata.readTag();
      } else if (first != '~') {
        readLine(first);
      }
    }
    if (origin < 0) {
      throw lines.error("the trips file is empty: it has no line \"Origin N\"");
    }
    fields.checkDecimalMarks();
    trips.finish(notices);
    double declared = metadata.hint("TOTAL OD FLOW");
    if (Math.abs(trips.total() - declared) > TOTAL_TOLERANCE * declared) {
      notices.accept(
          lines.file()
              + ": the trips total "
              + Numbers.brief(trips.total())
              + ", not the declared "
              + Numbers.brief(declared));
    }
    return metadata;
  }

  private void readLine(int first) {
    int count = fields.split();
    int field = 0;
    if (first > '9' && fields.is(0, "origin")) {
      field = fields.isColon(1) ? 2 : 1;
      origin = fields.whole(field++, "the origin", 0, TntpNetReader.LARGEST_ID);
      originLine = lines.number();
    } else if (origin < 0) {
      if (fields.isNumber(0) && fields.isColon(1)) {
        throw lines.error("a trip comes before the first line \"Origin N\"");
      }
      return;
    }
    for (; field < count; field += 3) {
      long destination = fields.whole(field, "the destination", 0, TntpNetReader.LARGEST_ID);
      if (!fields.isColon(field + 1)) {
        throw lines.error(
            "expected \":\" after destination "
                + destination
                + "; a trip reads \"destination : amount;\"");
      }
      double amount = fields.nonNegative(field + 2, "the amount");
      if (amount > 0) {
        checkExists(origin, originLine);
        checkExists(destination, lines.number());
      }
      trips.add(origin, destination, amount);
    }
  }

  private void checkExists(long node, long line) {
    if ((node > declaredNodes || node == 0) && !network.hasNode(node)) {
      throw lines.errorAt(line, "a trip names node " + node + ", which the network does not have");
    }
  }
}
