package io.dualflow.solver.internal.format.tntp;

import io.dualflow.solver.internal.format.network.LinkChecks;
import io.dualflow.solver.internal.format.text.Fields;
import io.dualflow.solver.internal.format.text.Limits;
import io.dualflow.solver.internal.format.text.Lines;
import io.dualflow.solver.internal.format.tntp.ColumnName.Column;
import io.dualflow.solver.problem.Link;
import io.dualflow.solver.problem.Network;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Reads the links of a TNTP {@code _net} file. */
public final class TntpNetReader {
  /** Ids are kept exactly as long as a double can hold them. */
  static final long LARGEST_ID = 1L << 53;

  private static final int SHORTEST_ROW = 5;
  private static final int MOST_HEADERS = 100;
  private static final Set<String> BLANKS = Set.of("null", "none", "nan", "na", "n/a", "-");

  private final Lines lines;
  private final Fields fields;
  private final TntpMetadata metadata;
  private final Network.Builder network;
  private final boolean hardCapacities;
  private final Set<Column> assumed = new TreeSet<>();
  private final Deque<TntpHeader> headers = new ArrayDeque<>();
  private TntpColumns columns = new TntpColumns();
  private int linkCount;
  private int closedCount;
  private int firstRowWidth;
  private int widestRow;

  /** {@code lines} stands on the file's first line of content. */
  public TntpNetReader(Lines lines, Network.Builder network, boolean hardCapacities) {
    this.hardCapacities = hardCapacities;
    this.lines = lines;
    this.network = network;
    fields = new Fields(lines);
    metadata = new TntpMetadata(lines);
  }

  /** Reads all links, and returns the file's tags. */
  public TntpMetadata read(Consumer<String> notices) {
    boolean more = readPreamble();
    metadata.whole("NUMBER OF NODES", Limits.NODES, 0);
    long declared = metadata.whole("NUMBER OF LINKS", Limits.ARCS, -1);
    network.firstThroughNode(metadata.whole("FIRST THRU NODE", LARGEST_ID, 0));
    if (!headers.isEmpty() && more) {
      chooseHeader(notices);
    }
    for (; more; more = lines.next()) {
      if (lines.first() != '~') {
        readLink();
      }
    }
    if (linkCount < declared || linkCount == 0) {
      throw lines.error(
          "the file ends after "
              + linkCount
              + " links"
              + (declared < 0 ? "" : " of the declared " + declared)
              + "; if it is whole, correct <NUMBER OF LINKS>");
    }
    fields.checkDecimalMarks();
    if (declared >= 0 && linkCount > declared) {
      notices.accept(
          lines.file()
              + ": has "
              + linkCount
              + " links, not the declared "
              + declared
              + "; all are used");
    }
    columns.note(widestRow, lines, notices);
    LinkChecks.noteClosed(closedCount, lines, notices);
    if (!assumed.isEmpty()) {
      notices.accept(
          lines.file()
              + ": some links give no "
              + assumed.stream().map(Column::label).collect(Collectors.joining(" or "))
              + "; a missing b is taken as 0.15 and a missing power as 4");
    }
    return metadata;
  }

  /** Reads tags and comments, and tells whether a row follows. */
  private boolean readPreamble() {
    do {
      int first = lines.first();
      if (first == '<') {
        metadata.readTag();
      } else if (first != '~'
          && fields.splitRow() > 1
          && fields.isNumber(0)
          && fields.isNumber(1)) {
        return true;
      } else if (first != '~' && fields.is(0, "origin") && fields.isNumber(1)) {
        throw lines.error(
            "this is a trips file; name the _net file, and pass this one with --trips");
      } else {
        TntpHeader found = TntpHeader.parse(lines);
        if (found == null && first != '~' && fields.count() >= SHORTEST_ROW && fields.isNumber(2)) {
          return true;
        }
        if (found != null) {
          headers.addLast(found);
        }
        if (headers.size() > MOST_HEADERS) {
          headers.removeFirst();
        }
      }
    } while (lines.next());
    return false;
  }

  /** Of the lines that name columns, takes the likeliest, and the last among equals. */
  private void chooseHeader(Consumer<String> notices) {
    FirstRow row = FirstRow.of(lines, fields);
    TntpHeader best = headers.getFirst();
    for (TntpHeader header : headers) {
      best = header.likelihood(row) >= best.likelihood(row) ? header : best;
    }
    if (best.likelihood(row) > 0) {
      columns = TntpColumns.of(best, row, lines);
    } else if (headers.stream().anyMatch(TntpHeader::hasRoomForEnds)) {
      notices.accept(
          lines.file()
              + ": no line that names columns fits the rows; they are read in the customary order");
    }
  }

  private void readLink() {
    splitRow();
    widestRow = Math.max(widestRow, fields.count());
    if (++linkCount > Limits.ARCS) {
      throw lines.error("the links are past the limit of " + Limits.ARCS);
    }
    double toll =
        fields.isAbsent(columns.of(Column.TOLL))
            ? 0
            : fields.number(columns.of(Column.TOLL), "toll");
    if (Math.abs(toll) > Limits.MAGNITUDE) {
      throw lines.error("toll is " + toll + "; to close the link, give it a time of inf");
    }
    boolean hasTime = !isBlank(Column.TIME);
    double capacity =
        !hasTime && isBlank(Column.CAPACITY)
            ? 0
            : fields.nonNegativeOrInfinite(columns.of(Column.CAPACITY), "capacity");
    Link link =
        new Link(
            fields.whole(columns.of(Column.FROM), "init_node", 0, LARGEST_ID),
            fields.whole(columns.of(Column.TO), "term_node", 0, LARGEST_ID),
            capacity,
            fields.isAbsent(columns.of(Column.LENGTH))
                ? 0
                : fields.nonNegative(columns.of(Column.LENGTH), "length"),
            !hasTime && capacity == 0
                ? 0
                : fields.nonNegativeOrInfinite(columns.of(Column.TIME), "free_flow_time"),
            orAssumed(Column.B, "b", 0.15),
            orAssumed(Column.POWER, "power", 4),
            toll);
    link = LinkChecks.checked(link, lines, hardCapacities);
    closedCount += link.isClosed() ? 1 : 0;
    network.link(link);
  }

  /** Whether the row has the cell, but it is empty or holds a database's word for that. */
  private boolean isBlank(Column column) {
    int field = columns.of(column);
    return field < fields.count()
        && !fields.isNumber(field)
        && (fields.isAbsent(field) || BLANKS.contains(fields.text(field).toLowerCase(Locale.ROOT)));
  }

  private void splitRow() {
    int filled = fields.splitRow();
    // Doubled tabs are empty cells if the row then fits its header, and padding otherwise.
    if (filled < Math.max(columns.width(), firstRowWidth)
        && fields.keepEmptyCells() > Math.max(columns.width(), firstRowWidth)) {
      fields.split();
    }
    if (linkCount == 0) {
      firstRowWidth = fields.count();
    } else if (fields.count() < firstRowWidth
        && lines.isUnterminated()
        && !lines.text().contains(";")) {
      throw lines.error(
          "the last row has "
              + fields.count()
              + " of "
              + firstRowWidth
              + " fields and no line end; the file seems cut off");
    }
  }

  private double orAssumed(Column column, String label, double customary) {
    if (fields.isAbsent(columns.of(column))) {
      assumed.add(column);
      return customary;
    }
    return fields.nonNegative(columns.of(column), label);
  }
}
