package io.dualflow.solver.problem;

import java.util.List;

/** The Steiner tree problem: join the terminals by edges of least total cost. Immutable. */
public final class SteinerProblem implements Problem {
  /**
   * An undirected edge between two node ids. Parallel edges and loops are allowed.
   *
   * @param u the id of one end
   * @param v the id of the other
   * @param cost what a tree pays for the edge
   */
  public record Edge(int u, int v, double cost) {
    /**
     * Checks the cost.
     *
     * @throws IllegalArgumentException if it is negative or not finite
     */
    public Edge {
      if (!(cost >= 0 && Double.isFinite(cost))) {
        throw new IllegalArgumentException(
            "an edge costs " + cost + "; it must be finite and not negative");
      }
    }
  }

  private final String name;
  private final List<Edge> edges;
  private final List<Integer> terminals;
  private final double fixedCost;
  private final List<Integer> eliminationOrder;

  /** A terminal that is listed twice counts once. */
  public SteinerProblem(String name, List<Edge> edges, List<Integer> terminals) {
    this(name, edges, terminals, 0);
  }

  /** A problem that is left of a larger one, whose edges already chosen cost {@code fixedCost}. */
  public SteinerProblem(String name, List<Edge> edges, List<Integer> terminals, double fixedCost) {
    if (!(fixedCost >= 0 && Double.isFinite(fixedCost))) {
      throw new IllegalArgumentException(
          "the fixed cost is " + fixedCost + "; it must be finite and not negative");
    }
    this.fixedCost = fixedCost + 0.0;
    this.name = name;
    this.edges = List.copyOf(edges);
    this.terminals = terminals.stream().distinct().toList();
    eliminationOrder = List.of();
  }

  private SteinerProblem(SteinerProblem original, List<Integer> order) {
    name = original.name;
    edges = original.edges;
    terminals = original.terminals;
    fixedCost = original.fixedCost;
    eliminationOrder = List.copyOf(order);
  }

  /**
   * The same problem, with node ids in an order in which a narrow tree decomposition forgets them.
   * It is a hint: a poor one costs time, and changes no answer.
   */
  public SteinerProblem withEliminationOrder(List<Integer> order) {
    return new SteinerProblem(this, order);
  }

  /** The hint of {@link #withEliminationOrder}; empty without one. */
  public List<Integer> eliminationOrder() {
    return eliminationOrder;
  }

  /** All edges in the order given, as an unmodifiable list. */
  public List<Edge> edges() {
    return edges;
  }

  /** The ids of the nodes to be joined, each once, as an unmodifiable list. */
  public List<Integer> terminals() {
    return terminals;
  }

  /** What every tree costs on top of its edges. Both bounds include it. */
  public double fixedCost() {
    return fixedCost;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String costName() {
    return "steiner";
  }

  @Override
  public String size() {
    return edges.size() + " edges, " + terminals.size() + " terminals";
  }
}
