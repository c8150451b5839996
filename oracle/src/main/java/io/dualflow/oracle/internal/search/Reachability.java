package io.dualflow.oracle.internal.search;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.oracle.internal.machine.StopSignal;
import java.util.Optional;

/** Checks, once for an instance, that every commodity has a path. Allocates; any thread. */
public final class Reachability {
  /** A commodity without a path. */
  public record Stranded(int source, int destination) {}

  private Reachability() {}

  /** The first commodity without a path, if there is one. */
  public static Optional<Stranded> findStranded(Digraph graph, Demand demand) {
    return findStranded(graph, demand, StopSignal.NEVER);
  }

  /** The same, but it looks at {@code stop} before each search. */
  public static Optional<Stranded> findStranded(Digraph graph, Demand demand, StopSignal stop) {
    if (demand.groupCount() == 0) {
      return Optional.empty();
    }
    // Most commodities can travel by way of one hub, which spares a search for each source.
    int hub = busiestCrossableNode(graph);
    boolean[] fromHub = hub < 0 ? new boolean[graph.nodeCount()] : reachedFrom(graph, hub);
    boolean[] toHub = hub < 0 ? fromHub : reachedFrom(graph.reversed(), hub);
    Flood flood = new Flood(graph);
    for (int group = 0; group < demand.groupCount(); group++) {
      int source = demand.source(group);
      if (toHub[source] && reachesAll(demand, group, fromHub)) {
        continue;
      }
      stop.check();
      flood.startAt(source);
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        if (!flood.spreadTo(demand.destination(k))) {
          return Optional.of(new Stranded(source, demand.destination(k)));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean reachesAll(Demand demand, int group, boolean[] reached) {
    for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
      if (!reached[demand.destination(k)]) {
        return false;
      }
    }
    return true;
  }

  private static int busiestCrossableNode(Digraph graph) {
    int busiest = -1;
    int largestDegree = -1;
    for (int node = 0; node < graph.nodeCount(); node++) {
      int degree = graph.firstSlot(node + 1) - graph.firstSlot(node);
      if (graph.isCrossable(node) && degree > largestDegree) {
        busiest = node;
        largestDegree = degree;
      }
    }
    return busiest;
  }

  private static boolean[] reachedFrom(Digraph graph, int start) {
    Flood flood = new Flood(graph);
    flood.startAt(start);
    for (int node = 0; node < graph.nodeCount(); node++) {
      flood.spreadTo(node);
    }
    return flood.reached;
  }

  /** A breadth-first search that goes only as far as it is asked to, and can go on from there. */
  private static final class Flood {
    private final Digraph graph;
    private final boolean[] reached;
    private final int[] queue;
    private int size;
    private int scanned;

    Flood(Digraph graph) {
      this.graph = graph;
      reached = new boolean[graph.nodeCount()];
      queue = new int[graph.nodeCount()];
    }

    void startAt(int source) {
      for (int i = 0; i < size; i++) {
        reached[queue[i]] = false;
      }
      reached[source] = true;
      queue[0] = source;
      size = 1;
      scanned = 0;
    }

    boolean spreadTo(int target) {
      for (; !reached[target] && scanned < size; scanned++) {
        if (scanned == 0 || graph.isCrossable(queue[scanned])) {
          scan(queue[scanned]);
        }
      }
      return reached[target];
    }

    private void scan(int node) {
      for (int slot = graph.firstSlot(node); slot < graph.firstSlot(node + 1); slot++) {
        int head = graph.headAt(slot);
        if (!reached[head]) {
          reached[head] = true;
          queue[size++] = head;
        }
      }
    }
  }
}
