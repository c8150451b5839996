package io.dualflow.solver.internal.verify;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import io.dualflow.solver.problem.FlowProblem;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Looks for demand that a set of arcs cannot carry at all. */
final class Reach {
  private Reach() {}

  /** The name of a commodity of more than {@code least} with no path of usable arcs, or null. */
  static @Nullable String stranded(
      FlowProblem problem, Demand demand, IntPredicate usable, double least) {
    Digraph graph = problem.graph();
    int[] reachedBy = new int[graph.nodeCount()];
    int[] stack = new int[graph.nodeCount()];
    Arrays.fill(reachedBy, -1);
    for (int group = 0; group < demand.groupCount(); group++) {
      int source = demand.source(group);
      reachedBy[source] = group;
      stack[0] = source;
      for (int size = 1; size > 0; ) {
        int node = stack[--size];
        for (int slot = graph.firstSlot(node); slot < graph.firstSlot(node + 1); slot++) {
          int head = graph.headAt(slot);
          if (reachedBy[head] != group && usable.test(graph.arcAt(slot))) {
            reachedBy[head] = group;
            if (graph.isCrossable(head)) {
              stack[size++] = head;
            }
          }
        }
      }
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        if (reachedBy[demand.destination(k)] != group && demand.amount(k) > least) {
          return Names.commodity(problem.nodeId(source), problem.nodeId(demand.destination(k)));
        }
      }
    }
    return null;
  }
}
