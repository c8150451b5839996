package io.dualflow.jmh.peer;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.graph.Digraph;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.jgrapht.traverse.ClosestFirstIterator;

/** JGraphT's Dijkstra. Like ours, it stops once the source's destinations are settled. */
public final class JgraphtSearch {
  /** An edge is known by its arc's number, so that the lengths can change without a rebuild. */
  private static final class Arc extends DefaultWeightedEdge {
    private static final long serialVersionUID = 1L;

    final int number;

    Arc(int number) {
      this.number = number;
    }
  }

  private final Graph<Integer, Arc> peer =
      new DirectedWeightedPseudograph<>(Arc.class) {
        private static final long serialVersionUID = 1L;

        @Override
        public double getEdgeWeight(Arc arc) {
          return lengths[arc.number];
        }
      };
  private double[] lengths = new double[0];
  private final Digraph graph;
  private final Demand demand;
  private final boolean[] wanted;

  public JgraphtSearch(Digraph graph, Demand demand) {
    this.graph = graph;
    this.demand = demand;
    wanted = new boolean[2 * graph.nodeCount()];
    for (int node = 0; node < graph.nodeCount(); node++) {
      peer.addVertex(node);
      peer.addVertex(exit(node));
    }
    for (int arc = 0; arc < graph.arcCount(); arc++) {
      peer.addEdge(exit(graph.tail(arc)), graph.head(arc), new Arc(arc));
    }
  }

  /** A zone's arcs leave from a twin that nothing enters, so no path can cross it. */
  private int exit(int node) {
    return graph.isCrossable(node) ? node : graph.nodeCount() + node;
  }

  /** The sum of the distances to the group's destinations. */
  public double totalDistance(int group, double[] arcLengths) {
    lengths = arcLengths;
    int unsettled = demand.firstCommodity(group + 1) - demand.firstCommodity(group);
    for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
      wanted[demand.destination(k)] = true;
    }
    ClosestFirstIterator<Integer, Arc> search =
        new ClosestFirstIterator<>(peer, exit(demand.source(group)));
    double total = 0;
    while (unsettled > 0) {
      Integer node = search.next();
      if (wanted[node]) {
        wanted[node] = false;
        unsettled--;
        total += search.getShortestPathLength(node);
      }
    }
    return total;
  }
}
