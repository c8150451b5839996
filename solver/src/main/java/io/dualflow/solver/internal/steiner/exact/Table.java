package io.dualflow.solver.internal.steiner.exact;

import io.dualflow.solver.internal.steiner.state.Lineage;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToLongFunction;

/**
 * The cheapest forest for each way of meeting a few nodes, its <em>scope</em>. The forests hold all
 * terminals that have left the scope, and each of their parts reaches it. Allocates to grow; one
 * thread.
 */
final class Table {
  static final int BYTES_PER_STATE = 60;

  private static final int ABSENT = -1;

  /** Nodes by their turn in the elimination order, rising. */
  final int[] scope;

  /** The number of terminals that have left it. */
  final int terminalsBehind;

  final LongArrayList codes = new LongArrayList();
  final DoubleArrayList costs = new DoubleArrayList();

  /** Two ids in a {@link Lineage} for each state, which together are its forest. */
  final IntArrayList halves = new IntArrayList();

  private final Long2IntOpenHashMap states = new Long2IntOpenHashMap(4);

  Table(int[] scope, int terminalsBehind) {
    this.scope = scope;
    this.terminalsBehind = terminalsBehind;
    states.defaultReturnValue(ABSENT);
  }

  int size() {
    return codes.size();
  }

  void offer(long code, double cost, int half, int otherHalf) {
    int state = states.putIfAbsent(code, size());
    if (state == ABSENT) {
      codes.add(code);
      costs.add(cost);
      halves.add(half);
      halves.add(otherHalf);
    } else if (cost < costs.getDouble(state)) {
      costs.set(state, cost);
      halves.set(2 * state, half);
      halves.set(2 * state + 1, otherHalf);
    }
  }

  /** The state's forest as one id. Most states are beaten before they need one. */
  int forest(int state, Lineage forests) {
    int half = halves.getInt(2 * state);
    int otherHalf = halves.getInt(2 * state + 1);
    if (otherHalf == Lineage.NOTHING) {
      return half;
    }
    int whole = half == Lineage.NOTHING ? otherHalf : forests.join(half, otherHalf);
    halves.set(2 * state, whole);
    halves.set(2 * state + 1, Lineage.NOTHING);
    return whole;
  }

  /** The states, grouped by a key that is given for each. */
  static Map<Long, IntArrayList> groups(int count, IntToLongFunction key) {
    Map<Long, IntArrayList> groups = new LinkedHashMap<>();
    for (int state = 0; state < count; state++) {
      groups.computeIfAbsent(key.applyAsLong(state), unseen -> new IntArrayList()).add(state);
    }
    return groups;
  }
}
