package io.dualflow.solver.internal.verify;

import static io.dualflow.solver.internal.format.text.Numbers.brief;

import io.dualflow.oracle.graph.Digraph;
import io.dualflow.solver.internal.format.answer.TreeRows;
import io.dualflow.solver.problem.SteinerProblem;
import io.dualflow.solver.problem.SteinerProblem.Edge;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Checks that edges are a tree on the terminals, and bounds the optimum by shortest paths. */
public final class TreeCheck {
  private static final double ARITHMETIC = 1e-12;

  private final SteinerProblem problem;
  private final Audit audit;
  private final Int2IntMap nodeOfId = new Int2IntOpenHashMap();
  private final int[] terminals;
  private final Map<TreeRows.Ends, List<Edge>> between = new HashMap<>();
  private final boolean wholeCosts;

  public TreeCheck(SteinerProblem problem, Audit audit) {
    this.problem = problem;
    this.audit = audit;
    terminals = problem.terminals().stream().mapToInt(this::node).toArray();
    for (Edge edge : problem.edges()) {
      node(edge.u());
      node(edge.v());
      between.computeIfAbsent(ends(edge.u(), edge.v()), ends -> new ArrayList<>(1)).add(edge);
    }
    wholeCosts = problem.edges().stream().allMatch(edge -> edge.cost() == Math.rint(edge.cost()));
  }

  private int node(int id) {
    nodeOfId.putIfAbsent(id, nodeOfId.size());
    return nodeOfId.get(id);
  }

  private static TreeRows.Ends ends(int u, int v) {
    return new TreeRows.Ends(Math.min(u, v), Math.max(u, v));
  }

  private List<Edge> parallel(int u, int v) {
    return between.getOrDefault(ends(u, v), List.of());
  }

  /** A file gives an edge by its ends, which stand for the cheapest edge between them. */
  public void check(TreeRows rows) {
    List<Edge> tree = new ArrayList<>();
    for (TreeRows.Ends ends : rows.edges()) {
      double cost = parallel(ends.u(), ends.v()).stream().mapToDouble(Edge::cost).min().orElse(0);
      tree.add(new Edge(ends.u(), ends.v(), cost));
    }
    check(tree);
    double cost = audit.objective;
    boolean exact = wholeCosts && cost == Math.rint(cost) && cost < 0x1p53;
    double slack = exact && rows.valueError() <= 0.5 ? 0 : rows.valueError() + ARITHMETIC * cost;
    if (Math.abs(rows.value() - cost) > slack) {
      audit.fail("VALUE is " + inFull(rows.value()) + ", but the edges cost " + inFull(cost));
    }
  }

  private static String inFull(double value) {
    return value == Math.rint(value) && value < 0x1p53 ? Long.toString((long) value) : brief(value);
  }

  public void check(List<Edge> tree) {
    Components parts = new Components(nodeOfId.size());
    List<Edge> known = new ArrayList<>();
    for (Edge edge : tree) {
      List<Edge> parallel = parallel(edge.u(), edge.v());
      if (parallel.stream().noneMatch(own -> own.cost() == edge.cost())) {
        audit.fail(
            "the graph has no "
                + name(edge)
                + (parallel.isEmpty() ? "" : " of cost " + brief(edge.cost())));
      } else if (parts.join(node(edge.u()), node(edge.v()))) {
        known.add(edge);
      } else {
        audit.fail(name(edge) + " is listed twice or closes a cycle");
      }
    }
    if (terminals.length > 0) {
      checkConnected(parts, known);
    }
    audit.objective = tree.stream().mapToDouble(Edge::cost).sum() + problem.fixedCost();
  }

  private void checkConnected(Components parts, List<Edge> tree) {
    // The part with the most terminals counts as the tree, so that the strays get the blame.
    int[] held = new int[nodeOfId.size()];
    int anchor = 0;
    for (int i = 0; i < terminals.length; i++) {
      int count = ++held[parts.find(terminals[i])];
      anchor = count > held[parts.find(terminals[anchor])] ? i : anchor;
    }
    for (int i = 0; i < terminals.length; i++) {
      if (parts.find(terminals[i]) != parts.find(terminals[anchor])) {
        audit.fail(
            "the edges do not join terminal node "
                + problem.terminals().get(i)
                + " to terminal node "
                + problem.terminals().get(anchor));
      }
    }
    for (Edge edge : tree) {
      if (held[parts.find(node(edge.u()))] == 0) {
        audit.fail(name(edge) + " is apart from the tree");
      }
    }
  }

  private static String name(Edge edge) {
    return "edge " + edge.u() + " " + edge.v();
  }

  /**
   * A walk round any tree visits all k terminals at twice its cost. Without the longest of its k
   * legs it still spans them, so a tree costs at least k / (2k - 2) times their spanning tree in
   * shortest distances. Mehlhorn (1988) finds that from one search. No tree is shorter than the
   * distance between two terminals either.
   */
  public void bound() {
    double bound = 0;
    if (terminals.length > 1) {
      List<Edge> edges = problem.edges();
      int[] tails = new int[2 * edges.size()];
      int[] heads = new int[tails.length];
      double[] lengths = new double[tails.length];
      for (int arc = 0; arc < tails.length; arc++) {
        Edge edge = edges.get(arc / 2);
        tails[arc] = node(arc % 2 == 0 ? edge.u() : edge.v());
        heads[arc ^ 1] = tails[arc];
        lengths[arc] = edge.cost();
      }
      Digraph graph = new Digraph(nodeOfId.size(), tails, heads);
      PlainSearch search = new PlainSearch(graph);
      int far = farthest(search, lengths, 0);
      if (search.distance[terminals[far]] == Double.POSITIVE_INFINITY) {
        audit.refuteInstance(
            "the graph has no path between the terminal nodes "
                + problem.terminals().get(0)
                + " and "
                + problem.terminals().get(far));
        return;
      }
      int farther = farthest(search, lengths, far);
      double apart = search.distance[terminals[farther]];
      bound =
          Math.max(
              apart,
              spanning(graph, search, lengths) * terminals.length / (2.0 * terminals.length - 2));
    }
    bound = (wholeCosts ? Math.ceil(bound * (1 - ARITHMETIC)) : bound) + problem.fixedCost();
    audit.lower = audit.passed() ? Math.min(bound, audit.objective) : bound;
    if (audit.passed() && bound < audit.objective) {
      audit.remark(
          "the lower bound comes from shortest paths alone, and may be as low as half the optimum");
    }
  }

  /** The place, among the terminals, of the one farthest from that at place {@code from}. */
  private int farthest(PlainSearch search, double[] lengths, int from) {
    search.run(lengths, terminals[from]);
    int far = from;
    for (int i = 0; i < terminals.length; i++) {
      far = search.distance[terminals[i]] > search.distance[terminals[far]] ? i : far;
    }
    return far;
  }

  /** Kruskal's algorithm on the paths that cross from one terminal's region into another's. */
  private double spanning(Digraph graph, PlainSearch search, double[] lengths) {
    search.run(lengths, terminals);
    double[] via = new double[lengths.length];
    Arrays.setAll(
        via,
        arc -> search.distance[graph.tail(arc)] + lengths[arc] + search.distance[graph.head(arc)]);
    int[] arcs =
        IntStream.range(0, via.length)
            .filter(arc -> arc % 2 == 0 && Double.isFinite(via[arc]))
            .toArray();
    IntArrays.quickSort(arcs, (a, b) -> Double.compare(via[a], via[b]));
    Components regions = new Components(graph.nodeCount());
    double total = 0;
    for (int arc : arcs) {
      total +=
          regions.join(search.root[graph.tail(arc)], search.root[graph.head(arc)]) ? via[arc] : 0;
    }
    return total;
  }
}
