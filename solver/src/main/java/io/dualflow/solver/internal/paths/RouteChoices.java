package io.dualflow.solver.internal.paths;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.piece.Pieces;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * One thread's part of what is left to decide: a <em>choice</em> spreads some demand over a few
 * <em>columns</em>, each a path. Commodities whose paths differ in the same arcs face the same
 * choice, and share one. Allocates only to grow; one thread at a time.
 */
final class RouteChoices extends Padded {
  private static final int NONE = PathShard.NONE;

  final Detours detours;
  int count;

  /** Choice {@code c} has the columns from {@code first[c]} to {@code first[c + 1] - 1}. */
  int[] first = new int[1];

  /** Each choice's column that the detours are measured from. */
  int[] base = new int[0];

  double[] flow = new double[0];

  /** The arcs in all columns' detours, which is about the work of a sweep. */
  long volume;

  private final Long2IntOpenHashMap byKey = new Long2IntOpenHashMap();
  private PathShard[] shards = new PathShard[0];

  /** The first commodity that shares a choice gives its shard, and a path for each column. */
  private int[] shard = new int[0];

  private int[] path = new int[0];

  RouteChoices(Pieces pieces, int arcCount) {
    detours = new Detours(pieces, arcCount);
    byKey.defaultReturnValue(NONE);
  }

  int columnCount() {
    return first[count];
  }

  /** Takes up the commodities that each thread has listed for this part. */
  void read(PathShard[] newShards, Undecided[][] lists, int part, StopSignal stop) {
    shards = newShards;
    count = 0;
    byKey.clear();
    for (Undecided[] ofOneThread : lists) {
      for (int i = 0; i < ofOneThread[part].count; i++) {
        add(ofOneThread[part], i);
      }
    }
    detours.startRound(columnCount());
    volume = 0;
    for (int choice = 0; choice < count; choice++) {
      if ((choice & 0xffff) == 0xffff && stop.isDue()) {
        return;
      }
      volume += rebase(choice);
    }
    assert holdsInvariants();
  }

  private void add(Undecided list, int i) {
    int from = list.first[i];
    int size = list.first[i + 1] - from;
    int choice = byKey.putIfAbsent(list.key[i], count);
    if (choice == NONE || first[choice + 1] - first[choice] != size) {
      choice = open(list.shard[i], size);
      for (int j = 0; j < size; j++) {
        path[first[choice] + j] = list.path[from + j];
        flow[first[choice] + j] = list.flow[from + j];
      }
    } else {
      for (int j = 0; j < size; j++) {
        flow[first[choice] + j] += list.flow[from + j];
      }
    }
    list.choice[i] = choice;
  }

  private int open(int itsShard, int size) {
    int end = first[count] + size;
    if (count == base.length || end > path.length) {
      base = IntArrays.grow(base, count + 1);
      shard = IntArrays.ensureCapacity(shard, base.length);
      first = IntArrays.ensureCapacity(first, base.length + 1);
      path = IntArrays.grow(path, end);
      flow = DoubleArrays.ensureCapacity(flow, path.length);
    }
    shard[count] = itsShard;
    first[count + 1] = end;
    return count++;
  }

  /**
   * Makes the fullest column the base, so that every other one can draw on it. Returns the number
   * of arcs in the detours.
   */
  int rebase(int choice) {
    int fullest = fullest(choice);
    base[choice] = fullest;
    int arcs = 0;
    for (int column = first[choice]; column < first[choice + 1]; column++) {
      if (column != fullest) {
        detours.describe(column, shards[shard[choice]], path[column], path[fullest]);
        arcs += detours.length(column);
      }
    }
    return arcs;
  }

  private int fullest(int choice) {
    int fullest = first[choice];
    for (int column = fullest + 1; column < first[choice + 1]; column++) {
      fullest = flow[column] > flow[fullest] ? column : fullest;
    }
    return fullest;
  }

  /** Returns the flows to the lists that they were read from. */
  void write(Undecided[][] lists, int part) {
    assert holdsInvariants();
    for (int choice = 0; choice < count; choice++) {
      base[choice] = fullest(choice);
    }
    for (Undecided[] ofOneThread : lists) {
      for (int i = 0; i < ofOneThread[part].count; i++) {
        deal(ofOneThread[part], i);
      }
    }
  }

  /**
   * Fills up one commodity after another, so that few of the sharers use several paths. The base
   * takes what is left of the demand, so rounding cannot build up over the rounds.
   */
  private void deal(Undecided list, int i) {
    int choice = list.choice[i];
    int offset = list.first[i] - first[choice];
    double left = list.demand[i];
    for (int column = first[choice]; column < first[choice + 1]; column++) {
      if (column != base[choice]) {
        double taken = Math.max(0, Math.min(left, flow[column]));
        flow[column] -= taken;
        left -= taken;
        list.flow[offset + column] = taken;
      }
    }
    list.flow[offset + base[choice]] = left;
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
