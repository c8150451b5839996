package io.dualflow.solver.internal.steiner.state;

import io.dualflow.oracle.internal.sort.Buckets;
import io.dualflow.solver.problem.SteinerProblem;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A Steiner problem on the way to its solution. Edge {@code e} gives the arcs {@code 2e} and {@code
 * 2e + 1}, one each way. The first terminal is the root. Immutable.
 */
public final class SteinerGraph {
  public final int nodeCount;

  /** Each arc's head; arc {@code a} has the tail {@code head[a ^ 1]}. */
  public final int[] head;

  public final double[] cost;
  public final int[] terminals;
  public final boolean[] isTerminal;

  /** The arcs, grouped by head. */
  public final Buckets entering;

  /** Each node's number in the first graph, which reductions keep. */
  public final int[] name;

  public final Lineage lineage;
  public final int[] edgeId;

  /** The edges that reductions have put into the tree already. */
  public final int fixedId;

  public final double fixedCost;

  public SteinerGraph(
      int[] name,
      int[] head,
      double[] cost,
      int[] terminals,
      Lineage lineage,
      int[] edgeId,
      int fixedId,
      double fixedCost) {
    nodeCount = name.length;
    this.name = name;
    this.head = head;
    this.cost = cost;
    this.terminals = terminals;
    this.lineage = lineage;
    this.edgeId = edgeId;
    this.fixedId = fixedId;
    this.fixedCost = fixedCost;
    entering = new Buckets(head, nodeCount);
    isTerminal = new boolean[nodeCount];
    for (int terminal : terminals) {
      isTerminal[terminal] = true;
    }
  }

  /**
   * The problem's graph, without its fixed cost. Its terminals are the first nodes, in their order.
   */
  public static SteinerGraph of(SteinerProblem problem) {
    Int2IntOpenHashMap number = names(problem);
    int[] terminals = IntStream.range(0, problem.terminals().size()).toArray();
    double[] cost = new double[problem.edges().size()];
    int[] head = new int[2 * cost.length];
    for (int i = 0; i < cost.length; i++) {
      SteinerProblem.Edge edge = problem.edges().get(i);
      head[2 * i] = number.get(edge.u());
      head[2 * i + 1] = number.get(edge.v());
      cost[i] = edge.cost() + 0.0;
    }
    return new SteinerGraph(
        IntStream.range(0, number.size()).toArray(),
        head,
        cost,
        terminals,
        new Lineage(cost.length),
        IntStream.range(0, cost.length).toArray(),
        Lineage.NOTHING,
        0);
  }

  /** The name of each of the problem's node ids. */
  static Int2IntOpenHashMap names(SteinerProblem problem) {
    Int2IntOpenHashMap number = new Int2IntOpenHashMap();
    for (int terminal : problem.terminals()) {
      number.put(terminal, number.size());
    }
    for (SteinerProblem.Edge edge : problem.edges()) {
      number.putIfAbsent(edge.u(), number.size());
      number.putIfAbsent(edge.v(), number.size());
    }
    return number;
  }

  public int edgeCount() {
    return cost.length;
  }

  public int tail(int arc) {
    return head[arc ^ 1];
  }

  public int degree(int node) {
    return entering.first[node + 1] - entering.first[node];
  }

  /** The same graph at other costs, with no fixed one. */
  public SteinerGraph withCosts(double[] costs) {
    return new SteinerGraph(name, head, costs, terminals, lineage, edgeId, fixedId, 0);
  }

  /**
   * A graph on the nodes that these edges and terminals touch, numbered anew.
   *
   * @param count the number of edges, which the arrays may exceed
   * @param newTerminals in order; repeats and negative entries are left out
   */
  public SteinerGraph withEdges(
      int count,
      int[] heads,
      double[] costs,
      int[] ids,
      int[] newTerminals,
      int newFixedId,
      double newFixedCost) {
    boolean[] present = new boolean[nodeCount];
    IntArrayList distinct = new IntArrayList();
    for (int terminal : newTerminals) {
      if (terminal >= 0 && !present[terminal]) {
        present[terminal] = true;
        distinct.add(terminal);
      }
    }
    for (int arc = 0; arc < 2 * count; arc++) {
      present[heads[arc]] = true;
    }
    int[] number = new int[nodeCount];
    IntArrayList names = new IntArrayList(nodeCount);
    for (int node = 0; node < nodeCount; node++) {
      number[node] = names.size();
      if (present[node]) {
        names.add(name[node]);
      }
    }
    return new SteinerGraph(
        names.toIntArray(),
        renumbered(heads, 2 * count, number),
        Arrays.copyOf(costs, count),
        renumbered(distinct.elements(), distinct.size(), number),
        lineage,
        Arrays.copyOf(ids, count),
        newFixedId,
        newFixedCost);
  }

  private static int[] renumbered(int[] nodes, int count, int[] number) {
    int[] renumbered = new int[count];
    for (int i = 0; i < count; i++) {
      renumbered[i] = number[nodes[i]];
    }
    return renumbered;
  }

  /** The same graph, in which the trees must also reach {@code node}. */
  public SteinerGraph withTerminal(int node) {
    int[] more = Arrays.copyOf(terminals, terminals.length + 1);
    more[terminals.length] = node;
    return new SteinerGraph(name, head, cost, more, lineage, edgeId, fixedId, fixedCost);
  }

  /** The same graph, with the terminal at {@code index} as its root. */
  public SteinerGraph rootedAt(int index) {
    int[] order = terminals.clone();
    IntArrays.swap(order, 0, index);
    return new SteinerGraph(name, head, cost, order, lineage, edgeId, fixedId, fixedCost);
  }

  /** The edges' values, once for each of their arcs. */
  public static double[] byArc(double[] byEdge) {
    double[] values = new double[2 * byEdge.length];
    for (int arc = 0; arc < values.length; arc++) {
      values[arc] = byEdge[arc / 2];
    }
    return values;
  }

  public double[] distancesFrom(int source, double[] arcLengths) {
    Frontier frontier = new Frontier(nodeCount);
    frontier.offer(source, 0, Frontier.NO_ARC);
    while (!frontier.isEmpty()) {
      int node = frontier.next();
      for (int i = entering.first[node]; i < entering.first[node + 1]; i++) {
        int arc = entering.items[i];
        frontier.offer(tail(arc), frontier.label[node] + arcLengths[arc ^ 1], arc);
      }
    }
    return frontier.label;
  }

  /** The nodes that the root can reach. */
  public boolean[] reachable() {
    boolean[] reached = new boolean[nodeCount];
    IntArrayList open = IntArrayList.of(terminals[0]);
    reached[terminals[0]] = true;
    while (!open.isEmpty()) {
      int node = open.popInt();
      for (int i = entering.first[node]; i < entering.first[node + 1]; i++) {
        int other = tail(entering.items[i]);
        if (!reached[other]) {
          reached[other] = true;
          open.add(other);
        }
      }
    }
    return reached;
  }

  /** The place among the terminals of one that the root cannot reach, or -1. */
  public int strandedTerminal() {
    boolean[] reached = reachable();
    return IntStream.range(0, terminals.length)
        .filter(i -> !reached[terminals[i]])
        .findFirst()
        .orElse(-1);
  }
}
