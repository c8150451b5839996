package io.dualflow.solver.problem;

import java.util.List;

/** The Steiner tree problem: join the terminals by edges of least total cost. Immutable. */
public final class SteinerProblem implements Problem {
  /** An undirected edge between two node ids. Parallel edges and loops are allowed. */
  public record Edge(int u, int v, double cost) {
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

  /** A terminal that is listed twice counts once. */
  public SteinerProblem(String name, List<Edge> edges, List<Integer> terminals) {
    this.name = name;
    this.edges = List.copyOf(edges);
    this.terminals = terminals.stream().distinct().toList();
  }

  public List<Edge> edges() {
    return edges;
  }

  public List<Integer> terminals() {
    return terminals;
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
