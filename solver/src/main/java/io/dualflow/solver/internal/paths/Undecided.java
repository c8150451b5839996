package io.dualflow.solver.internal.paths;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * Commodities with several paths, on their way from one thread's shards to another's choices and
 * back. Allocates only to grow; one thread at a time.
 */
final class Undecided extends Padded {
  int count;

  /** For each commodity: what tells its choice, its shard, its demand, and its choice's number. */
  long[] key = new long[0];

  int[] shard = new int[0];
  double[] demand = new double[0];
  int[] choice = new int[0];

  /** Commodity {@code c} has the entries from {@code first[c]} to {@code first[c + 1] - 1}. */
  int[] first = new int[1];

  int[] path = new int[0];
  double[] flow = new double[0];

  /**
   * Lists a shard's undecided commodities, each with the one of {@code lists} that its key picks.
   * Sorted by fingerprint, the paths of two commodities line up if they differ in the same arcs.
   *
   * @return the scratch space, which may have grown
   */
  static int[] deal(PathShard shard, int shardNumber, Undecided[] lists, int[] scratch) {
    int[] paths = scratch;
    long[] prints = shard.fingerprint;
    for (int i = 0; i < shard.undecided.size(); i++) {
      int commodity = shard.undecided.getInt(i);
      int size = 0;
      for (int path = shard.newest[commodity]; path != PathShard.NONE; path = shard.next[path]) {
        paths = IntArrays.grow(paths, size + 1);
        int place = size++;
        for (; place > 0 && prints[paths[place - 1]] > prints[path]; place--) {
          paths[place] = paths[place - 1];
        }
        paths[place] = path;
      }
      long key = 0;
      for (int j = 1; j < size; j++) {
        key = HashCommon.mix(key + prints[paths[j]] - prints[paths[0]]);
      }
      Undecided list = lists[(int) (((key >>> Integer.SIZE) * lists.length) >>> Integer.SIZE)];
      list.add(key, shard, shardNumber, commodity, paths, size);
    }
    return paths;
  }

  private void add(long itsKey, PathShard from, int number, int commodity, int[] paths, int size) {
    int at = first[count];
    if (count == key.length || at + size > path.length) {
      grow(at + size);
    }
    key[count] = itsKey;
    shard[count] = number;
    demand[count] = from.demandOf(commodity);
    for (int j = 0; j < size; j++) {
      path[at + j] = paths[j];
      flow[at + j] = from.flow[paths[j]];
    }
    first[++count] = at + size;
  }

  private void grow(int entries) {
    key = LongArrays.grow(key, count + 1);
    shard = IntArrays.ensureCapacity(shard, key.length);
    demand = DoubleArrays.ensureCapacity(demand, key.length);
    choice = IntArrays.ensureCapacity(choice, key.length);
    first = IntArrays.ensureCapacity(first, key.length + 1);
    path = IntArrays.grow(path, entries);
    flow = DoubleArrays.ensureCapacity(flow, path.length);
  }

  /** Gives the shards the flows that stand here now. */
  void returnFlows(PathShard[] shards, int idleLimit) {
    for (int i = 0; i < count; i++) {
      PathShard home = shards[shard[i]];
      for (int at = first[i]; at < first[i + 1]; at++) {
        home.setFlow(path[at], flow[at], idleLimit);
      }
    }
  }
}
