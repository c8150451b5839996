package io.dualflow.solver.internal.steiner.reduce;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.internal.steiner.state.GraphEdit;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;

/**
 * Finds edges that some best tree has. Take a cut with a terminal on each side, and a way between
 * the two over the cut's cheapest edge. If no other edge of the cut is shorter than that whole way,
 * a tree can swap such an edge for it. The <em>nearest-vertex</em> test cuts around a terminal, and
 * the <em>short-link</em> test around its Voronoi region. Allocates; one thread.
 */
public final class Contractions {
  private static final int NONE = NearestTerminals.NONE;

  private final SteinerGraph graph;
  private final NearestTerminals nearest;
  private final GraphEdit edit;

  /** A contraction spoils the cuts that its edge lies in. */
  private final boolean[] nodeSpoilt;

  private final boolean[] regionSpoilt;

  private Contractions(SteinerGraph graph, StopSignal stop) {
    this.graph = graph;
    nearest = new NearestTerminals(graph, 2, SteinerGraph.byArc(graph.cost), 0, stop);
    edit = new GraphEdit(graph);
    nodeSpoilt = new boolean[graph.nodeCount];
    regionSpoilt = new boolean[graph.terminals.length];
  }

  public static SteinerGraph reduce(SteinerGraph graph, StopSignal stop) {
    Contractions tests = new Contractions(graph, stop);
    tests.nearestVertices();
    tests.shortLinks();
    return tests.edit.apply();
  }

  /** A cut's cheapest arc, which leads into it, and the cost of the next. */
  private final class Cut {
    int cheapest = NONE;
    double second = Double.POSITIVE_INFINITY;

    void offer(int arc) {
      boolean leads = cheapest == NONE || graph.cost[arc / 2] < graph.cost[cheapest / 2];
      int loser = leads ? cheapest : arc;
      cheapest = leads ? arc : cheapest;
      if (loser != NONE) {
        second = Math.min(second, graph.cost[loser / 2]);
      }
    }

    void contractIfShort(double restOfWay) {
      if (restOfWay < Double.POSITIVE_INFINITY && graph.cost[cheapest / 2] + restOfWay <= second) {
        contract(cheapest);
      }
    }
  }

  private void nearestVertices() {
    for (int place = 0; place < graph.terminals.length; place++) {
      int terminal = graph.terminals[place];
      Cut cut = new Cut();
      for (int i = graph.entering.first[terminal]; i < graph.entering.first[terminal + 1]; i++) {
        cut.offer(graph.entering.items[i]);
      }
      if (cut.cheapest != NONE && !nodeSpoilt[terminal]) {
        int neighbour = graph.tail(cut.cheapest);
        cut.contractIfShort(
            nearest.distance(neighbour, nearest.terminal(neighbour, 0) == place ? 1 : 0));
      }
    }
  }

  private void shortLinks() {
    Cut[] cuts = new Cut[graph.terminals.length];
    for (int place = 0; place < cuts.length; place++) {
      cuts[place] = new Cut();
    }
    for (int arc = 0; arc < graph.head.length; arc++) {
      int region = nearest.terminal(graph.head[arc], 0);
      if (region != nearest.terminal(graph.tail(arc), 0)) {
        cuts[region].offer(arc);
      }
    }
    for (int place = 0; place < cuts.length; place++) {
      int arc = cuts[place].cheapest;
      if (arc != NONE && !regionSpoilt[place]) {
        cuts[place].contractIfShort(
            nearest.distance(graph.head[arc], 0) + nearest.distance(graph.tail(arc), 0));
      }
    }
  }

  private void contract(int arc) {
    edit.contract(arc / 2);
    int region = nearest.terminal(graph.head[arc], 0);
    int otherRegion = nearest.terminal(graph.tail(arc), 0);
    nodeSpoilt[graph.head[arc]] = true;
    nodeSpoilt[graph.tail(arc)] = true;
    regionSpoilt[region] |= region != otherRegion;
    regionSpoilt[otherRegion] |= region != otherRegion;
  }
}
