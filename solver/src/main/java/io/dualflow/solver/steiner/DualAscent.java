package io.dualflow.solver.steiner;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Wong's dual ascent. Around each terminal grows the set of nodes that reach it at no reduced cost,
 * and the set with the fewest entering arcs is raised next. A terminal's sets are nested, so the
 * raises are also multipliers of the flow relaxation, with the same bound.
 */
public final class DualAscent {
  /** The bound without the graph's fixed cost; infinite if a terminal is cut off. */
  double bound;

  final double[] reducedCosts;

  private final Graph graph;
  private final BitSet[] inside;
  private final IntArrayList[] cut;
  private final boolean[] stopsOthers;
  private final double[] raised;

  /** For each node that joined a set: the node, and the set's terminal's place. */
  private final IntArrayList joins = new IntArrayList();

  private final DoubleArrayList raisedAtJoin = new DoubleArrayList();

  public DualAscent(Graph graph) {
    this.graph = graph;
    int count = graph.terminals.length;
    reducedCosts = new double[graph.head.length];
    Arrays.setAll(reducedCosts, arc -> graph.cost[arc / 2]);
    inside = new BitSet[count];
    cut = new IntArrayList[count];
    raised = new double[count];
    stopsOthers = graph.isTerminal.clone();
    LongHeapPriorityQueue queue = new LongHeapPriorityQueue();
    for (int k = 1; k < count; k++) {
      inside[k] = new BitSet();
      cut[k] = new IntArrayList();
      join(k, graph.terminals[k]);
      queue.enqueue((long) cut[k].size() << 32 | k);
    }
    while (!queue.isEmpty() && bound < Double.POSITIVE_INFINITY) {
      int k = (int) queue.dequeueLong();
      if (!grow(k)) {
        stopsOthers[graph.terminals[k]] = false;
        continue;
      }
      if (queue.isEmpty() || cut[k].size() <= queue.firstLong() >> 32) {
        raise(k);
      }
      queue.enqueue((long) cut[k].size() << 32 | k);
    }
  }

  private void join(int k, int node) {
    inside[k].set(node);
    joins.add(node);
    joins.add(k);
    raisedAtJoin.add(raised[k]);
    int first = graph.entering.first[node];
    cut[k].addElements(
        cut[k].size(), graph.entering.items, first, graph.entering.first[node + 1] - first);
  }

  /**
   * Takes in the tails of free arcs; false once the root or another growing terminal is among them.
   */
  private boolean grow(int k) {
    IntArrayList arcs = cut[k];
    for (int i = 0; i < arcs.size(); i++) {
      int tail = graph.tail(arcs.getInt(i));
      if (reducedCosts[arcs.getInt(i)] == 0 && !inside[k].get(tail)) {
        if (stopsOthers[tail]) {
          return false;
        }
        join(k, tail);
      }
    }
    int kept = 0;
    for (int i = 0; i < arcs.size(); i++) {
      if (!inside[k].get(graph.tail(arcs.getInt(i)))) {
        arcs.set(kept++, arcs.getInt(i));
      }
    }
    arcs.size(kept);
    return true;
  }

  private void raise(int k) {
    double step = Double.POSITIVE_INFINITY;
    for (int i = 0; i < cut[k].size(); i++) {
      step = Math.min(step, reducedCosts[cut[k].getInt(i)]);
    }
    for (int i = 0; i < cut[k].size(); i++) {
      reducedCosts[cut[k].getInt(i)] -= step;
    }
    raised[k] += step;
    bound += step;
  }

  public double[] multipliers() {
    int width = Relaxation.width(graph);
    double[] multipliers = new double[graph.nodeCount * width];
    for (int i = 0; i < raisedAtJoin.size(); i++) {
      int k = joins.getInt(2 * i + 1);
      if (k <= width) {
        multipliers[joins.getInt(2 * i) * width + k - 1] = raised[k] - raisedAtJoin.getDouble(i);
      }
    }
    return multipliers;
  }
}
