package io.dualflow.solver.internal.paths;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * What is left to decide: a <em>choice</em> spreads some demand over a few <em>columns</em>, each a
 * path. Commodities whose two paths differ in the same arcs face the same choice, and share one.
 * Allocates only to grow; one thread.
 */
public final class RouteChoices {
  private static final int NONE = PieceStore.NONE;
  final Detours detours;
  int count;

  /** Choice {@code c} has the columns from {@code first[c]} to {@code first[c + 1] - 1}. */
  int[] first = new int[1];

  /** Each choice's column that the detours are measured from. */
  int[] base = new int[0];

  double[] flow = new double[0];

  private final PieceStore store;
  private final Long2IntOpenHashMap byDifference = new Long2IntOpenHashMap();

  /** A path for each column, of the first commodity that shares it. */
  private int[] path = new int[0];

  /** For each commodity with two paths: its choice, and its path for each column. */
  private final IntArrayList sharers = new IntArrayList();

  public RouteChoices(PieceStore store, int arcCount) {
    this.store = store;
    detours = new Detours(arcCount);
    byDifference.defaultReturnValue(NONE);
  }

  int columnCount() {
    return first[count];
  }

  /** Takes up the store's undecided commodities. */
  public void read() {
    assert store.holdsInvariants();
    count = 0;
    sharers.clear();
    byDifference.clear();
    detours.clear();
    for (int i = 0; i < store.undecided.size(); i++) {
      add(store.newest[store.undecided.getInt(i)]);
    }
    for (int choice = 0; choice < count; choice++) {
      rebase(choice);
    }
    assert holdsInvariants();
  }

  private void add(int newest) {
    int older = store.next[newest];

    if (store.next[older] == NONE) {
      boolean inOrder = store.fingerprint[newest] - store.fingerprint[older] > 0;
      share(inOrder ? newest : older, inOrder ? older : newest);
    } else {
      open();
      for (int each = newest; each != NONE; each = store.next[each]) {
        addColumn(each);
      }
    }
  }

  private void share(int one, int other) {
    int choice = byDifference.putIfAbsent(store.fingerprint[one] - store.fingerprint[other], count);
    if (choice == NONE) {
      choice = open();
      addColumn(one);
      addColumn(other);
    } else {
      flow[first[choice]] += store.flow[one];
      flow[first[choice] + 1] += store.flow[other];
    }
    sharers.add(choice);
    sharers.add(one);
    sharers.add(other);
  }

  private int open() {
    first = IntArrays.grow(first, count + 2);
    base = IntArrays.grow(base, count + 1);
    first[count + 1] = first[count];
    return count++;
  }

  private void addColumn(int itsPath) {
    int column = first[count]++;
    path = IntArrays.grow(path, column + 1);
    flow = DoubleArrays.grow(flow, column + 1);
    path[column] = itsPath;
    flow[column] = store.flow[itsPath];
  }

  /** Makes the fullest column the base, so that every other one can draw on it. */
  void rebase(int choice) {
    int fullest = first[choice];
    for (int column = fullest + 1; column < first[choice + 1]; column++) {
      fullest = flow[column] > flow[fullest] ? column : fullest;
    }
    base[choice] = fullest;
    for (int column = first[choice]; column < first[choice + 1]; column++) {
      if (column != fullest) {
        detours.describe(column, store, path[column], path[fullest]);
      }
    }
  }

  /** Returns the flows to the store. */
  public void write() {
    assert holdsInvariants();
    for (int choice = 0; choice < count; choice++) {
      if (first[choice + 1] - first[choice] > 2) {
        writeOwn(choice);
      }
    }
    int[] all = sharers.elements();
    for (int at = 0; at < sharers.size(); at += 3) {
      deal(first[all[at]], all[at + 1], all[at + 2]);
    }
    store.tidy();
    assert store.holdsInvariants();
  }

  /** Scales the flows to the demand, so that rounding cannot build up over the iterations. */
  private void writeOwn(int choice) {
    double total = 0;
    for (int column = first[choice]; column < first[choice + 1]; column++) {
      total += Math.max(0, flow[column]);
    }
    double demand = store.demandOf(path[first[choice]]);
    for (int column = first[choice]; column < first[choice + 1]; column++) {
      store.setFlow(path[column], Math.max(0, flow[column]) / total * demand);
    }
  }

  /** Fills up one commodity after another, so that at most one of the sharers uses both paths. */
  private void deal(int column, int one, int other) {
    double demand = store.demandOf(one);
    double taken = flow[column + 1] <= 0 ? demand : Math.max(0, Math.min(demand, flow[column]));
    flow[column] -= taken;
    store.setFlow(one, taken);
    store.setFlow(other, demand - taken);
  }

  /** For an {@code assert} between passes. It fails by its own asserts, which say what is wrong. */
  private boolean holdsInvariants() {
    for (int choice = 0; choice < count; choice++) {
      assert first[choice + 1] - first[choice] >= 2 : "choice " + choice + " has no alternative";
      assert base[choice] >= first[choice] && base[choice] < first[choice + 1]
          : "the base of choice " + choice + " is another's column";
      for (int column = first[choice]; column < first[choice + 1]; column++) {
        assert column == base[choice] || detours.holdsInvariants(column);
      }
    }
    return true;
  }
}
