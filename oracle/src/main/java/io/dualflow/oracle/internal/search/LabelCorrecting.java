package io.dualflow.oracle.internal.search;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import java.util.Arrays;

/**
 * The two label-correcting searches of Gallo and Pallottino, which differ only in where a node met
 * again joins the list. They beat Dijkstra on sparse graphs whose lengths vary little. Allocates
 * nothing; one thread.
 */
public final class LabelCorrecting extends PathSearch {
  private static final int NOT_LISTED = -1;

  private final boolean twoQueues;

  /** A circular list through {@code next}; index {@code anchor} stands before its first node. */
  private final int[] next;

  private final int anchor;

  private LabelCorrecting(Digraph graph, Demand demand, boolean twoQueues) {
    super(graph, demand);
    this.twoQueues = twoQueues;
    anchor = graph.nodeCount();
    next = new int[anchor + 1];
    Arrays.fill(next, NOT_LISTED);
  }

  /** L2QUE: a node met again joins the tail of the first queue, a new one that of the second. */
  public static LabelCorrecting twoQueues(Digraph graph, Demand demand) {
    return new LabelCorrecting(graph, demand, true);
  }

  /** D'Esopo and Pape's deque: a node met again goes to the front. Exponential at worst. */
  public static LabelCorrecting deque(Digraph graph, Demand demand) {
    return new LabelCorrecting(graph, demand, false);
  }

  @Override
  public void run(int group, double[] slotLengths) {
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    int source = demand.source(group);
    distance[source] = 0;
    next[anchor] = anchor;
    int firstTail = anchor;
    int secondTail = anchor;
    for (int node = source; node != anchor; node = next[anchor]) {
      if (node != source) {
        next[anchor] = next[node];
        next[node] = NOT_LISTED;
        firstTail = firstTail == node ? anchor : firstTail;
        secondTail = secondTail == node ? anchor : secondTail;
      }
      double base = distance[node];
      int end = graph.firstSlot(node + 1);
      for (int slot = graph.firstSlot(node); slot < end; slot++) {
        int head = graph.headAt(slot);
        double label = base + slotLengths[slot];
        double old = distance[head];
        if (label >= old) {
          continue;
        }
        distance[head] = label;
        parentSlot[head] = slot;
        if (next[head] != NOT_LISTED || !graph.isCrossable(head)) {
          continue;
        }
        boolean isNew = old == Double.POSITIVE_INFINITY;
        int after = isNew ? secondTail : firstTail;
        next[head] = next[after];
        next[after] = head;
        secondTail = after == secondTail ? head : secondTail;
        firstTail = twoQueues && !isNew ? head : firstTail;
      }
    }
  }
}
