package io.dualflow.solver.internal.steiner.bound;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/**
 * The multipliers that a {@link SparseRelaxation} keeps, each a commodity at a node. All others are
 * 0, and share the cell {@link #ZERO}. A <em>link</em> is a commodity on an edge at which it has a
 * cell. Allocates to grow; one thread.
 */
final class Cells {
  static final int ZERO = 0;

  /** A link takes 20 bytes, in arrays that double, and waiting branches keep their parents'. */
  private static final long MOST_LINKS =
      Math.min(20_000_000, Runtime.getRuntime().maxMemory() / 300);

  private static final int CELLS_BETWEEN_POLLS = 1024;

  final IntArrayList nodes = IntArrayList.of(-1);
  final IntArrayList places = IntArrayList.of(0);

  /** Edge {@code e} has the entries from {@code firstLink[e]} to {@code firstLink[e + 1] - 1}. */
  final int[] firstLink;

  /** Two entries a link: the cells at the head and the tail of the edge's even arc. */
  int[] links = new int[0];

  /** Each commodity's cell at its own terminal. */
  final int[] sinks;

  private final SteinerGraph graph;
  private final StopSignal stop;
  private final Long2IntOpenHashMap cellAt = new Long2IntOpenHashMap();

  /** The links in the order of their making, three entries each: the edge, and the two cells. */
  private final IntArrayList made = new IntArrayList();

  /** The cells before this one have their links. */
  private int linked = 1;

  /** The sum of the degrees of the cells' nodes, which the links cannot exceed. */
  private long degrees;

  Cells(SteinerGraph graph, StopSignal stop) {
    this.stop = stop;
    this.graph = graph;
    firstLink = new int[graph.edgeCount() + 1];
    sinks = new int[graph.terminals.length];
    for (int place = 1; place < sinks.length; place++) {
      sinks[place] = add(place, graph.terminals[place]);
    }
  }

  int count() {
    return nodes.size();
  }

  int find(int place, int node) {
    return cellAt.get((long) place * graph.nodeCount + node);
  }

  /** Whether the heap has room for the links of one more cell at this node. */
  boolean hasRoomAt(int node) {
    return degrees + graph.degree(node) <= MOST_LINKS;
  }

  /** The cell, which counts only from the next {@link #link} if it is new. */
  int add(int place, int node) {
    int known = cellAt.putIfAbsent((long) place * graph.nodeCount + node, count());
    if (known != ZERO) {
      return known;
    }
    degrees += graph.degree(node);
    nodes.add(node);
    places.add(place);
    return count() - 1;
  }

  /** Brings the links up to date with the cells. */
  void link() {
    if (linked == count()) {
      return;
    }
    int[] all = made.elements();
    for (int at = 0; at < made.size(); at += 3) {
      int edge = all[at];
      int place = places.getInt(Math.max(all[at + 1], all[at + 2]));
      all[at + 1] = all[at + 1] != ZERO ? all[at + 1] : find(place, graph.head[2 * edge]);
      all[at + 2] = all[at + 2] != ZERO ? all[at + 2] : find(place, graph.tail(2 * edge));
    }
    for (; linked < count(); linked++) {
      if (linked % CELLS_BETWEEN_POLLS == 0) {
        stop.check();
      }
      int node = nodes.getInt(linked);
      for (int i = graph.entering.first[node]; i < graph.entering.first[node + 1]; i++) {
        int arc = graph.entering.items[i];
        int other = find(places.getInt(linked), graph.tail(arc));
        // The earlier of two cells makes their link.
        if (other == ZERO || other > linked) {
          made.add(arc / 2);
          made.add(arc % 2 == 0 ? linked : other);
          made.add(arc % 2 == 0 ? other : linked);
        }
      }
    }
    groupByEdge();
  }

  private void groupByEdge() {
    int[] all = made.elements();
    Arrays.fill(firstLink, 0);
    for (int at = 0; at < made.size(); at += 3) {
      firstLink[all[at]] += 2;
    }
    for (int edge = 1; edge < firstLink.length; edge++) {
      firstLink[edge] += firstLink[edge - 1];
    }
    links = IntArrays.grow(links, firstLink[firstLink.length - 1], 0);
    for (int at = made.size() - 3; at >= 0; at -= 3) {
      int to = firstLink[all[at]] -= 2;
      links[to] = all[at + 1];
      links[to + 1] = all[at + 2];
    }
  }

  int linkCount() {
    return made.size() / 3;
  }
}
