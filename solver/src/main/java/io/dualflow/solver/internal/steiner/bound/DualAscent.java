package io.dualflow.solver.internal.steiner.bound;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.steiner.state.Frontier;
import io.dualflow.solver.internal.steiner.state.NodeSet;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;

/**
 * Wong's dual ascent. Around each terminal grows the set of nodes that reach it at no reduced cost,
 * and the set with the fewest entering arcs is raised next. A terminal's sets are nested, so the
 * raises are also multipliers of the flow relaxation, with the same bound.
 *
 * <p>A raise passes over its whole cut. A set that meets a hub therefore waits for the others, and
 * then makes all its raises in one shortest-path search. So do all sets once the work has grown far
 * beyond the graph's size. Allocates; one thread.
 */
public final class DualAscent implements Multipliers {
  /** A hub has more edges than this, and than {@link #HUB_RATIO} average nodes together. */
  private static final int HUB_DEGREE = 256;

  private static final int HUB_RATIO = 16;
  private static final long LEAST_BUDGET = 50_000_000;
  private static final long BUDGET_PER_ARC = 100;
  private static final long WORK_BETWEEN_POLLS = 10_000;
  private static final int NONE = -1;

  /**
   * With over 64 terminals, later joins get no multiplier. That weakens a start, but spares the
   * heap.
   */
  private static final long MOST_JOINS = Runtime.getRuntime().maxMemory() / 200;

  private enum Growth {
    GOES_ON,
    WAITS,
    ENDED
  }

  /** The bound without the graph's fixed cost; infinite if a terminal is cut off. */
  public double bound;

  public final double[] reducedCosts;

  private final SteinerGraph graph;
  private final NodeSet[] inside;
  private final IntArrayList[] cut;
  private final boolean[] guide;
  private final boolean[] stopsOthers;
  private final double[] raised;
  private final StopSignal stop;
  private final long hubDegree;
  private final long mostJoins;
  private long work;
  private long nextPoll;

  /** How often the guide enters the set that grew last. */
  private int entries;

  /** For each node that joined a set: the node, and the set's terminal's place. */
  private final IntArrayList joins = new IntArrayList();

  private final IntArrayList ended = new IntArrayList();
  private final DoubleArrayList raisedAtJoin = new DoubleArrayList();

  public DualAscent(SteinerGraph graph) {
    this(graph, StopSignal.NEVER);
  }

  public DualAscent(SteinerGraph graph, StopSignal stop) {
    this(graph, new boolean[graph.head.length], stop);
  }

  /**
   * An ascent that follows a good tree, whose arcs from the root are marked. A best dual raises no
   * set that a best tree enters twice, so such sets wait.
   */
  public DualAscent(SteinerGraph graph, boolean[] guide, StopSignal stop) {
    this(graph, SteinerGraph.byArc(graph.cost), guide, stop);
  }

  /** An ascent on these arcs' costs, which become the reduced ones. */
  public DualAscent(SteinerGraph graph, double[] arcCosts, boolean[] guide, StopSignal stop) {
    this.guide = guide;
    this.stop = stop;
    hubDegree = Math.max(HUB_DEGREE, (long) HUB_RATIO * graph.head.length / graph.nodeCount);
    this.graph = graph;
    int count = graph.terminals.length;
    mostJoins = count <= Long.SIZE ? Long.MAX_VALUE : MOST_JOINS;
    reducedCosts = arcCosts;
    inside = new NodeSet[count];
    cut = new IntArrayList[count];
    raised = new double[count];
    stopsOthers = graph.isTerminal.clone();
    LongHeapPriorityQueue queue = new LongHeapPriorityQueue();
    for (int k = 1; k < count; k++) {
      inside[k] = new NodeSet(graph.nodeCount, count);
      cut[k] = new IntArrayList();
      join(k, graph.terminals[k]);
      queue.enqueue((long) cut[k].size() << 32 | k);
    }
    finish(raiseInTurn(queue));
  }

  /** Returns the sets that are left unfinished. */
  private IntArrayList raiseInTurn(LongHeapPriorityQueue queue) {
    long budget = Math.max(LEAST_BUDGET, BUDGET_PER_ARC * graph.head.length);
    IntArrayList waiting = new IntArrayList();
    while (!queue.isEmpty() && bound < Double.POSITIVE_INFINITY) {
      int k = (int) queue.dequeueLong();
      Growth growth = work > budget ? Growth.WAITS : grow(k);
      spend(cut[k].size());
      if (growth == Growth.ENDED) {
        end(k);
      } else if (growth == Growth.WAITS) {
        waiting.add(k);
      } else {
        long score =
            Math.min(
                Integer.MAX_VALUE, cut[k].size() + Math.max(0L, entries - 1) * graph.nodeCount);
        if (queue.isEmpty() || score <= queue.firstLong() >> 32) {
          raise(k);
        }
        queue.enqueue(score << 32 | k);
      }
    }
    return waiting;
  }

  private void end(int k) {
    ended.add(k);
    stopsOthers[graph.terminals[k]] = false;
    cut[k].clear();
    cut[k].trim();
  }

  private void spend(int steps) {
    work += steps;
    if (work >= nextPoll) {
      nextPoll = work + WORK_BETWEEN_POLLS;
      stop.check();
    }
  }

  private void finish(IntArrayList waiting) {
    if (waiting.isEmpty()) {
      return;
    }
    Frontier frontier = new Frontier(graph.nodeCount);
    int[] feeder = new int[graph.nodeCount];
    Arrays.fill(feeder, NONE);
    for (int i = 0; i < waiting.size() && bound < Double.POSITIVE_INFINITY; i++) {
      int k = waiting.getInt(i);
      stopsOthers[graph.terminals[k]] = false;
      raiseToEnd(k, frontier, feeder);
      end(k);
    }
  }

  /**
   * Makes all of a set's raises at once: a node joins when they add up to its distance.
   *
   * @param feeder for each node, a terminal that is known to reach it at no reduced cost
   */
  private void raiseToEnd(int k, Frontier frontier, int[] feeder) {
    frontier.clear();
    IntArrayList arcs = cut[k];
    IntArrayList joined = new IntArrayList();
    offerTails(k, arcs.elements(), 0, arcs.size(), 0, frontier);
    while (!frontier.isEmpty()) {
      int node = frontier.next();
      int terminal = stopsOthers[node] ? node : feeder[node];
      if (terminal != NONE && stopsOthers[terminal]) {
        for (int step = node; !inside[k].contains(step); step = graph.head[frontier.via[step]]) {
          feeder[step] = terminal;
        }
        pay(k, joined, frontier.label, frontier.label[node]);
        return;
      }
      joined.add(node);
      int[] first = graph.entering.first;
      offerTails(
          k, graph.entering.items, first[node], first[node + 1], frontier.label[node], frontier);
    }
    bound = Double.POSITIVE_INFINITY;
  }

  private void offerTails(int k, int[] arcs, int from, int to, double distance, Frontier frontier) {
    for (int i = from; i < to; i++) {
      if (!inside[k].contains(graph.tail(arcs[i]))) {
        frontier.offer(graph.tail(arcs[i]), distance + reducedCosts[arcs[i]], arcs[i]);
      }
    }
    spend(to - from);
  }

  /** An arc is in the cut from when its head joins until its tail does, or the raises end. */
  private void pay(int k, IntArrayList joined, double[] distance, double total) {
    for (int i = 0; i < cut[k].size(); i++) {
      charge(k, cut[k].getInt(i), 0, distance, total);
    }
    for (int i = 0; i < joined.size(); i++) {
      int node = joined.getInt(i);
      noteJoin(k, node, raised[k] + distance[node]);
      for (int j = graph.entering.first[node]; j < graph.entering.first[node + 1]; j++) {
        charge(k, graph.entering.items[j], distance[node], distance, total);
      }
    }
    raised[k] += total;
    bound += total;
  }

  private void charge(int k, int arc, double since, double[] distance, double total) {
    if (!inside[k].contains(graph.tail(arc))) {
      double share = Math.max(0, Math.min(distance[graph.tail(arc)], total) - since);
      reducedCosts[arc] = Math.max(0, reducedCosts[arc] - share);
    }
  }

  private void noteJoin(int k, int node, double raisedSoFar) {
    if (raisedAtJoin.size() < mostJoins) {
      joins.add(node);
      joins.add(k);
      raisedAtJoin.add(raisedSoFar);
    }
  }

  private void join(int k, int node) {
    inside[k].add(node);
    noteJoin(k, node, raised[k]);
    int first = graph.entering.first[node];
    cut[k].addElements(
        cut[k].size(), graph.entering.items, first, graph.entering.first[node + 1] - first);
  }

  /** Takes in the tails of free arcs. The root or another growing terminal ends the set. */
  private Growth grow(int k) {
    IntArrayList arcs = cut[k];
    for (int i = 0; i < arcs.size(); i++) {
      int tail = graph.tail(arcs.getInt(i));
      if (reducedCosts[arcs.getInt(i)] == 0 && !inside[k].contains(tail)) {
        if (stopsOthers[tail]) {
          return Growth.ENDED;
        }
        if (graph.degree(tail) > hubDegree) {
          return Growth.WAITS;
        }
        join(k, tail);
      }
    }
    int kept = 0;
    int[] all = arcs.elements();
    entries = 0;
    for (int i = 0; i < arcs.size(); i++) {
      if (!inside[k].contains(graph.tail(all[i]))) {
        entries += guide[all[i]] ? 1 : 0;
        all[kept++] = all[i];
      }
    }
    arcs.size(kept);
    return Growth.GOES_ON;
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

  @Override
  public void forEachMultiplier(Visitor visitor) {
    for (int i = 0; i < raisedAtJoin.size(); i++) {
      int k = joins.getInt(2 * i + 1);
      visitor.visit(k, joins.getInt(2 * i), raised[k] - raisedAtJoin.getDouble(i));
    }
  }

  /** A set holds only terminals whose own sets ended earlier. */
  @Override
  public int[] ranking() {
    return IntArrays.reverse(ended.toIntArray());
  }

  /** The multipliers as the dense {@link Relaxation} lays them out. */
  public double[] multipliers() {
    int width = Relaxation.width(graph);
    double[] multipliers = new double[graph.nodeCount * width];
    forEachMultiplier(
        (k, node, value) -> {
          if (k <= width) {
            multipliers[node * width + k - 1] = value;
          }
        });
    return multipliers;
  }
}
