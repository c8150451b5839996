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
    for (int group = 0; group < demand.groupCount(); group++) {
      int source = demand.source(group);
      if (toHub[source] && firstMissed(demand, group, fromHub) < 0) {
        continue;
      }
      stop.check();
      int missed = firstMissed(demand, group, reachedFrom(graph, source));
      if (missed >= 0) {
        return Optional.of(new Stranded(source, missed));
      }
    }
    return Optional.empty();
  }

  private static int firstMissed(Demand demand, int group, boolean[] reached) {
    for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
      if (!reached[demand.destination(k)]) {
        return demand.destination(k);
      }
    }
    return -1;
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
    boolean[] reached = new boolean[graph.nodeCount()];
    int[] queue = new int[graph.nodeCount()];
    reached[start] = true;
    queue[0] = start;
    int size = 1;
    for (int i = 0; i < size; i++) {
      for (int slot = graph.firstSlot(queue[i]); slot < graph.firstSlot(queue[i] + 1); slot++) {
        int head = graph.headAt(slot);
        if (!reached[head] && graph.isCrossable(head)) {
          queue[size++] = head;
        }
        reached[head] = true;
      }
    }
    return reached;
  }
}
