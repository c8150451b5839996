package io.dualflow.solver.internal.paths;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The part of a store that the QP can change: a <em>group</em> for each commodity with several
 * paths, and a <em>column</em> for each of those, without the arcs that the whole group shares.
 * Allocates only to grow.
 */
final class PathColumns {
  private final IntArrayList firstColumn = new IntArrayList();
  private final IntArrayList start = new IntArrayList();
  private final IntArrayList arcs = new IntArrayList();
  private final IntArrayList pathOf = new IntArrayList();
  private final DoubleArrayList flow = new DoubleArrayList();
  private final int[] uses;

  /** The arcs in which two columns differ: first those that lose flow, then those that gain. */
  final int[] difference;

  int losing;
  int differing;

  PathColumns(int arcCount) {
    uses = new int[arcCount];
    difference = new int[arcCount];
  }

  void read(PathStore store) {
    firstColumn.clear();
    start.clear();
    arcs.clear();
    pathOf.clear();
    flow.clear();
    start.add(0);
    for (int head : store.newest) {
      if (store.next.getInt(head) != PathStore.NONE) {
        firstColumn.add(pathOf.size());
        readGroup(store, head);
      }
    }
    firstColumn.add(pathOf.size());
  }

  private void readGroup(PathStore store, int head) {
    int paths = countUses(store, head, 1);
    int[] all = store.arcs.elements();
    for (int path = head; path != PathStore.NONE; path = store.next.getInt(path)) {
      for (int i = store.start.getInt(path); i < store.start.getInt(path + 1); i++) {
        if (uses[all[i]] < paths) {
          arcs.add(all[i]);
        }
      }
      start.add(arcs.size());
      pathOf.add(path);
      flow.add(store.flow.getDouble(path));
    }
    countUses(store, head, -1);
  }

  private int countUses(PathStore store, int head, int step) {
    int paths = 0;
    for (int path = head; path != PathStore.NONE; path = store.next.getInt(path)) {
      mark(store.arcs.elements(), store.start.getInt(path), store.start.getInt(path + 1), step);
      paths++;
    }
    return paths;
  }

  private void mark(int[] list, int from, int to, int step) {
    for (int i = from; i < to; i++) {
      uses[list[i]] += step;
    }
  }

  void write(PathStore store) {
    for (int column = 0; column < pathOf.size(); column++) {
      store.flow.set(pathOf.getInt(column), flow.getDouble(column));
    }
  }

  int groupCount() {
    return firstColumn.size() - 1;
  }

  /** The group's first column; {@code groupCount()} gives the end. */
  int first(int group) {
    return firstColumn.getInt(group);
  }

  double flow(int column) {
    return flow.getDouble(column);
  }

  /** Moves flow within a group, which keeps its total. */
  void move(int from, int to, double amount) {
    double moved = Math.min(amount, flow(from));
    flow.set(from, flow(from) - moved);
    flow.set(to, flow(to) + moved);
  }

  double length(int column, double[] prices) {
    return PathStore.sum(prices, arcs.elements(), start.getInt(column), start.getInt(column + 1));
  }

  /** Fills in {@link #difference} for moving flow from one column to another. */
  void compare(int from, int to) {
    losing = listUnshared(from, to, 0);
    differing = listUnshared(to, from, losing);
  }

  private int listUnshared(int column, int other, int offset) {
    int[] all = arcs.elements();
    mark(all, start.getInt(other), start.getInt(other + 1), 1);
    int end = offset;
    for (int i = start.getInt(column); i < start.getInt(column + 1); i++) {
      if (uses[all[i]] == 0) {
        difference[end++] = all[i];
      }
    }
    mark(all, start.getInt(other), start.getInt(other + 1), -1);
    return end;
  }
}
