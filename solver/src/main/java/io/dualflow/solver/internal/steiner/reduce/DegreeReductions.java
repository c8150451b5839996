package io.dualflow.solver.internal.steiner.reduce;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import java.util.Arrays;

/**
 * Makes the graph that is left without some edges. With the degree tests, it also drops leaves and
 * dearer parallel edges, splices out nodes of degree 2, and fixes the only edge of a terminal.
 * Allocates; one thread.
 */
public final class DegreeReductions {
  /** A ladder loses one rung in each round over all its edges, so the rounds' work is limited. */
  private static final long FULL_ROUNDS = 10;

  private static final long LEAST_BUDGET = 1_000_000;

  private final SteinerGraph graph;
  private final int[] head;
  private final double[] cost;
  private final int[] edgeId;
  private final boolean[] gone;
  private final int[] degree;
  private final int[] terminals;

  /** Each node's place in {@link #terminals}, or -1. */
  private final int[] place;

  /** The exclusive or of the arcs that enter each node: at degree 1, that is the arc. */
  private final int[] arcSum;

  private int fixedId;
  private double fixedCost;

  private DegreeReductions(SteinerGraph graph, boolean[] dropped) {
    this.graph = graph;
    head = graph.head.clone();
    cost = graph.cost.clone();
    edgeId = graph.edgeId.clone();
    terminals = graph.terminals.clone();
    fixedId = graph.fixedId;
    fixedCost = graph.fixedCost;
    gone = new boolean[cost.length];
    degree = new int[graph.nodeCount];
    arcSum = new int[graph.nodeCount];
    place = new int[graph.nodeCount];
    Arrays.fill(place, -1);
    for (int i = 0; i < terminals.length; i++) {
      place[terminals[i]] = i;
    }
    boolean[] reached = graph.reachable();
    for (int arc = 0; arc < head.length; arc++) {
      gone[arc / 2] = dropped[arc / 2] || head[arc] == head[arc ^ 1] || !reached[head[arc]];
      degree[head[arc]] += gone[arc / 2] ? 0 : 1;
      arcSum[head[arc]] ^= gone[arc / 2] ? 0 : arc;
    }
  }

  /** The graph without the dropped edges, its loops, and the nodes that this leaves bare. */
  public static SteinerGraph without(SteinerGraph graph, boolean[] dropped) {
    return new DegreeReductions(graph, dropped).compact();
  }

  /** Applies the tests until they do nothing, or next to nothing round after round. */
  public static SteinerGraph reduce(SteinerGraph start) {
    return reduce(start, StopSignal.NEVER);
  }

  static SteinerGraph reduce(SteinerGraph start, StopSignal stop) {
    SteinerGraph graph = start;
    long work = 0;
    long budget = Math.max(LEAST_BUDGET, FULL_ROUNDS * start.edgeCount());
    for (int before = Integer.MAX_VALUE;
        graph.edgeCount() < before && work < budget;
        work += before) {
      stop.check();
      before = graph.edgeCount();
      DegreeReductions tests = new DegreeReductions(graph, dearerParallels(graph));
      tests.dropLeaves();
      tests.splice();
      graph = tests.compact();
    }
    return graph;
  }

  private static boolean[] dearerParallels(SteinerGraph graph) {
    boolean[] dropped = new boolean[graph.edgeCount()];
    int[] cheapest = new int[graph.nodeCount];
    Arrays.fill(cheapest, -1);
    for (int arc : graph.entering.items) {
      int tail = graph.tail(arc);
      int rival = cheapest[tail];
      if (tail >= graph.head[arc]) {
        continue;
      }
      boolean parallel = rival >= 0 && graph.head[rival] == graph.head[arc];
      cheapest[tail] = parallel && graph.cost[rival / 2] <= graph.cost[arc / 2] ? rival : arc;
      if (parallel) {
        dropped[(cheapest[tail] == arc ? rival : arc) / 2] = true;
      }
    }
    return dropped;
  }

  private void dropLeaves() {
    int terminalCount = terminals.length;
    for (int start = 0; start < degree.length; start++) {
      for (int node = start; degree[node] == 1 && (place[node] < 0 || terminalCount > 1); ) {
        int arc = arcSum[node];
        int other = head[arc ^ 1];
        if (place[node] >= 0) {
          fixedId = graph.lineage.join(fixedId, edgeId[arc / 2]);
          fixedCost += cost[arc / 2];
          terminalCount -= place[other] >= 0 ? 1 : 0;
          handOver(node, other);
        }
        gone[arc / 2] = true;
        degree[node] = 0;
        degree[other]--;
        arcSum[other] ^= arc ^ 1;
        node = other;
      }
    }
  }

  /** The neighbour becomes the terminal. If it is one already, the earlier place stays. */
  private void handOver(int from, int to) {
    int kept = place[to] < 0 ? place[from] : Math.min(place[from], place[to]);
    terminals[Math.max(place[from], place[to])] = -1;
    terminals[kept] = to;
    place[to] = kept;
    place[from] = -1;
  }

  private void splice() {
    // Spliced edges move, so each node's arcs are tracked by one of them and their exclusive or.
    int[] oneArc = new int[degree.length];
    for (int arc = 0; arc < head.length; arc++) {
      oneArc[head[arc]] = gone[arc / 2] ? oneArc[head[arc]] : arc;
    }
    for (int node = 0; node < degree.length; node++) {
      int kept = oneArc[node];
      int merged = arcSum[node] ^ kept;
      if (degree[node] == 2 && place[node] < 0 && head[kept ^ 1] != head[merged ^ 1]) {
        int far = head[merged ^ 1];
        head[kept] = far;
        cost[kept / 2] += cost[merged / 2];
        edgeId[kept / 2] = graph.lineage.join(edgeId[kept / 2], edgeId[merged / 2]);
        gone[merged / 2] = true;
        degree[node] = 0;
        arcSum[far] ^= merged ^ 1 ^ kept;
        oneArc[far] = kept;
      }
    }
  }

  private SteinerGraph compact() {
    int count = 0;
    for (int edge = 0; edge < gone.length; edge++) {
      head[2 * count] = head[2 * edge];
      head[2 * count + 1] = head[2 * edge + 1];
      cost[count] = cost[edge];
      edgeId[count] = edgeId[edge];
      count += gone[edge] ? 0 : 1;
    }
    return graph.withEdges(count, head, cost, edgeId, terminals, fixedId, fixedCost);
  }
}
