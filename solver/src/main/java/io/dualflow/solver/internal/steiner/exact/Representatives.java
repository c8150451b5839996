package io.dualflow.solver.internal.steiner.exact;

import io.dualflow.solver.internal.steiner.state.LazyHeap;
import io.dualflow.solver.internal.steiner.state.Lineage;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Map;

/**
 * The rank-based reduction of Bodlaender, Cygan, Kratsch and Nederlof. Write each partition of u
 * nodes as a row of bits, one for each of the 2^(u-1) cuts, set if no part crosses the cut. A row
 * that is a sum of cheaper ones, modulo 2, is not needed: whatever connects it connects one of
 * those. Allocates; one thread.
 */
final class Representatives {
  private static final int MOST_USED = 13;

  private Representatives() {}

  /** The table with at most 2^(u-1) states for each set of u used nodes. */
  static Table of(Table table, Lineage forests, Budget budget) {
    Table reduced = new Table(table.scope, table.terminalsBehind);
    budget.spend(100L * table.size());
    for (Map.Entry<Long, IntArrayList> group :
        Table.groups(table.size(), state -> Partitions.used(table.codes.getLong(state)))
            .entrySet()) {
      int used = Long.bitCount(group.getKey());
      IntArrayList states = group.getValue();
      if (used > 1 && used <= MOST_USED && states.size() > used) {
        states = independent(table, states, used, budget);
      }
      states.forEach(
          (int state) ->
              reduced.offer(
                  table.codes.getLong(state),
                  table.costs.getDouble(state),
                  table.forest(state, forests),
                  Lineage.NOTHING));
    }
    return reduced;
  }

  private static IntArrayList independent(
      Table table, IntArrayList states, int used, Budget budget) {
    LazyHeap cheapestFirst = new LazyHeap();
    states.forEach((int state) -> cheapestFirst.add(table.costs.getDouble(state), state));
    int cuts = 1 << (used - 1);
    long[][] basis = new long[cuts][];
    IntArrayList kept = new IntArrayList();
    while (!cheapestFirst.isEmpty() && kept.size() < cuts && !budget.isSpent()) {
      int state = (int) cheapestFirst.remove();
      if (extend(basis, row(table.codes.getLong(state), cuts), budget)) {
        kept.add(state);
      }
    }
    return kept;
  }

  /** The first node is on the near side, and bit i of a cut puts used node i + 1 on the far one. */
  private static long[] row(long code, int cuts) {
    int[] members = new int[Partitions.MOST_NODES + 1];
    int parts = 0;
    int index = 0;
    for (long used = Partitions.used(code); used != 0; used &= used - 1) {
      int part = Partitions.part(code, Long.numberOfTrailingZeros(used) / 4);
      members[part] |= (1 << index++) >> 1;
      parts = Math.max(parts, part);
    }
    long[] row = new long[(cuts + Long.SIZE - 1) / Long.SIZE];
    row[0] = 1;
    // A Gray code visits each set of the parts from 2 on.
    for (int step = 1, cut = 0; step < 1 << (parts - 1); step++) {
      cut ^= members[2 + Integer.numberOfTrailingZeros(step)];
      row[cut / Long.SIZE] |= 1L << cut;
    }
    return row;
  }

  /** Adds the row to the basis, by its lowest bit, unless it is a sum of the others. */
  private static boolean extend(long[][] basis, long[] row, Budget budget) {
    budget.spend(100);
    for (int word = 0; word < row.length; word++) {
      while (row[word] != 0) {
        int pivot = word * Long.SIZE + Long.numberOfTrailingZeros(row[word]);
        long[] other = basis[pivot];
        if (other == null) {
          basis[pivot] = row;
          return true;
        }
        for (int i = word; i < row.length; i++) {
          row[i] ^= other[i];
        }
        budget.spend(4 + (row.length - word) / 2);
      }
    }
    return false;
  }
}
