package io.dualflow.solver.internal.steiner.exact;

import io.dualflow.solver.internal.steiner.state.Lineage;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.Tree;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Dynamic programming along an {@link EliminationOrder}. Each edge starts as a {@link Table} on its
 * ends. When a node's turn comes, the tables that hold it are joined into one, and it leaves that
 * table's scope. Allocates; one thread.
 */
public final class NarrowGraphs {
  /** About the work for each unit of an order's effort. */
  private static final double WORK_PER_EFFORT = 120;

  private final SteinerGraph graph;
  private final double most;
  private final Budget budget;
  private final IntArrayList order;
  private final Lineage forests;
  private final Partitions partitions = new Partitions();

  /** For each turn, the tables whose scope starts there. */
  private final List<List<Table>> waiting = new ArrayList<>();

  private Tree best = Tree.NONE;

  private NarrowGraphs(SteinerGraph graph, IntArrayList order, double most, Budget budget) {
    this.graph = graph;
    this.order = order;
    this.most = most;
    this.budget = budget;
    forests = new Lineage(graph.edgeCount());
  }

  /**
   * The best tree of a graph without loops and with at least two terminals, {@link Tree#NONE} if it
   * costs over {@code most}, or null if the budget does not tell. It may have needless edges of
   * cost 0.
   *
   * @param suggested ranks the nodes in an order that may be better than ours
   */
  public static @Nullable Tree solve(
      SteinerGraph graph, @Nullable IntToDoubleFunction suggested, double most, Budget budget) {
    EliminationOrder order = EliminationOrder.best(graph, suggested, budget);
    return order == null || !budget.affords(WORK_PER_EFFORT * order.effort())
        ? null
        : new NarrowGraphs(graph, order.nodes(), most, budget).eliminateAll();
  }

  private @Nullable Tree eliminateAll() {
    int[] turnOf = new int[graph.nodeCount];
    for (int turn = 0; turn < turnOf.length; turn++) {
      turnOf[order.getInt(turn)] = turn;
      waiting.add(new ArrayList<>());
    }
    for (int turn = 0; turn < turnOf.length && !budget.isSpent(); turn++) {
      int node = order.getInt(turn);
      List<Table> tables = waiting.set(turn, List.of());
      tables.sort(Comparator.comparingInt(Table::size));
      tables.forEach(table -> budget.hold(-(long) Table.BYTES_PER_STATE * table.size()));
      for (int i = graph.entering.first[node]; i < graph.entering.first[node + 1]; i++) {
        int arc = graph.entering.items[i];
        if (turnOf[graph.tail(arc)] > turn) {
          tables.add(ofEdge(arc / 2, turn, turnOf[graph.tail(arc)]));
        }
      }
      if (!tables.isEmpty()) {
        eliminate(node, tables);
      }
    }
    return budget.isSpent() ? null : best;
  }

  private Table ofEdge(int edge, int turn, int laterTurn) {
    Table table = new Table(new int[] {turn, laterTurn}, 0);
    long needed =
        (graph.isTerminal[order.getInt(turn)] ? 0x01 : 0)
            | (graph.isTerminal[order.getInt(laterTurn)] ? 0x10 : 0);
    for (long apart : new long[] {0x00, 0x01, 0x10, 0x21}) {
      if ((Partitions.used(apart) & needed) == needed) {
        table.offer(apart, 0, Lineage.NOTHING, Lineage.NOTHING);
      }
    }
    table.offer(0x11, graph.cost[edge], edge, Lineage.NOTHING);
    return table;
  }

  private void eliminate(int node, List<Table> tables) {
    int forestsBefore = forests.size();
    Table table = tables.get(0);
    for (int i = 1; i < tables.size() && !budget.isSpent(); i++) {
      table = join(i > 1 ? Representatives.of(table, forests, budget) : table, tables.get(i));
    }
    table = Representatives.of(forget(table, graph.isTerminal[node]), forests, budget);
    budget.hold(2L * Integer.BYTES * (forests.size() - forestsBefore));
    if (table.scope.length > 0) {
      waiting.get(table.scope[0]).add(table);
      budget.hold((long) Table.BYTES_PER_STATE * table.size());
    }
  }

  /** Two forests fit together if they use the same nodes of those in both scopes. */
  private Table join(Table one, Table other) {
    IntAVLTreeSet all = new IntAVLTreeSet(one.scope);
    all.addAll(IntArrayList.wrap(other.scope));
    Table joined = new Table(all.toIntArray(), one.terminalsBehind + other.terminalsBehind);
    long[] codes = spread(one, joined.scope);
    long[] otherCodes = spread(other, joined.scope);
    long shared = occupied(one, joined.scope) & occupied(other, joined.scope);
    Map<Long, IntArrayList> fitting =
        Table.groups(otherCodes.length, state -> Partitions.used(otherCodes[state]) & shared);
    for (int state = 0; state < codes.length && !budget.isSpent(); state++) {
      IntArrayList partners =
          fitting.getOrDefault(Partitions.used(codes[state]) & shared, IntArrayList.of());
      int sizeBefore = joined.size();
      for (int i = 0; i < partners.size(); i++) {
        int partner = partners.getInt(i);
        double cost = one.costs.getDouble(state) + other.costs.getDouble(partner);
        if (cost <= most) {
          joined.offer(
              partitions.union(codes[state], otherCodes[partner]),
              cost,
              one.forest(state, forests),
              other.forest(partner, forests));
        }
      }
      budget.spend(60 + 70L * partners.size());
      budget.hold((long) Table.BYTES_PER_STATE * (joined.size() - sizeBefore));
    }
    if (!budget.isSpent()) {
      budget.hold(-(long) Table.BYTES_PER_STATE * joined.size());
    }
    return joined;
  }

  private static int[] positions(Table table, int[] scope) {
    int[] positions = new int[table.scope.length];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = Arrays.binarySearch(scope, table.scope[i]);
    }
    return positions;
  }

  private static long occupied(Table table, int[] scope) {
    return Partitions.used(Partitions.spread(-1, positions(table, scope)));
  }

  private static long[] spread(Table table, int[] scope) {
    int[] positions = positions(table, scope);
    long[] codes = new long[table.size()];
    for (int state = 0; state < codes.length; state++) {
      codes[state] = Partitions.spread(table.codes.getLong(state), positions);
    }
    return codes;
  }

  /** A part that leaves the scope can join no other, so it must be the whole tree. */
  private Table forget(Table table, boolean terminal) {
    Table rest =
        new Table(
            Arrays.copyOfRange(table.scope, 1, table.scope.length),
            table.terminalsBehind + (terminal ? 1 : 0));
    budget.spend(80L * table.size());
    for (int state = 0; state < table.size(); state++) {
      long code = table.codes.getLong(state);
      double cost = table.costs.getDouble(state);
      boolean goesOn = Partitions.part(code, 0) == 0;
      for (int position = 1; position < table.scope.length; position++) {
        goesOn |= Partitions.part(code, position) == 1;
      }
      if (goesOn) {
        rest.offer(
            partitions.union(code >>> 4, 0),
            cost,
            table.halves.getInt(2 * state),
            table.halves.getInt(2 * state + 1));
      } else if (code == 1
          && rest.terminalsBehind == graph.terminals.length
          && cost <= most
          && cost < best.cost()) {
        best = new Tree(forests.expand(IntArrayList.of(table.forest(state, forests))), cost);
      }
    }
    return rest;
  }
}
