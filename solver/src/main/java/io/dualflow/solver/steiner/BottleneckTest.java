package io.dualflow.solver.steiner;

/**
 * Drops an edge if another way joins its ends on which no stretch between terminals is longer than
 * the edge. A tree with the edge can then swap it for one such stretch. The search is a short one.
 */
public final class BottleneckTest {
  private static final int NODES_SEARCHED = 40;

  private final Graph graph;
  private final Frontier frontier;
  private final boolean[] dropped;

  private BottleneckTest(Graph graph) {
    this.graph = graph;
    frontier = new Frontier(graph.nodeCount);
    dropped = new boolean[graph.edgeCount()];
  }

  public static Graph reduce(Graph graph) {
    BottleneckTest test = new BottleneckTest(graph);
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      // Later searches avoid the edges dropped so far, so two ties cannot remove each other.
      test.dropped[edge] = true;
      test.dropped[edge] =
          test.hasDetour(graph.head[2 * edge], graph.head[2 * edge + 1], graph.cost[edge]);
    }
    return DegreeTests.without(graph, test.dropped);
  }

  /** A label is the length since the last terminal. */
  private boolean hasDetour(int from, int to, double limit) {
    frontier.clear();
    frontier.offer(from, 0, Frontier.NO_ARC);
    for (int searched = 0; searched < NODES_SEARCHED && !frontier.isEmpty(); searched++) {
      int node = frontier.next();
      for (int i = graph.entering.first[node]; i < graph.entering.first[node + 1]; i++) {
        int arc = graph.entering.items[i];
        double stretch = frontier.label[node] + graph.cost[arc / 2];
        if (!dropped[arc / 2] && stretch <= limit) {
          if (graph.tail(arc) == to) {
            return true;
          }
          frontier.offer(graph.tail(arc), graph.isTerminal[graph.tail(arc)] ? 0 : stretch, arc);
        }
      }
    }
    return false;
  }
}
