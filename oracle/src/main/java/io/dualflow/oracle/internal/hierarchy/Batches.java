package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.sort.Buckets;
import java.util.Arrays;

/**
 * The demand, cut into batches of sources that lie close together in the hierarchy. Each source of
 * a batch has one lane. Immutable.
 */
final class Batches {
  final int lanes;
  final int count;

  /** The hierarchy node of each source; source {@code i} has lane {@code i % lanes}. */
  final int[] sourceNode;

  /** The demand's group of each source, and the batch of each group. */
  final int[] groupOfSource;

  final int[] batchOfGroup;

  /** A batch's entries, one a commodity, are sorted by destination and end with a stopper. */
  final int[] firstEntry;

  /** For each entry, {@code destination * lanes + lane}. */
  final int[] entryCell;

  final double[] entryAmount;
  final int[] entryCommodity;

  /** For each node, the {@link #bit}s of the batches with a source there. */
  final long[] sourceBits;

  /** For each node, the {@link #bit}s of the batches with a destination there. */
  final long[] destinationBits;

  /** The most nodes that any batch's upward search can reach. */
  final int largestUpwardSpace;

  Batches(Hierarchy hierarchy, SplitGraph graph, Demand demand, int lanes, StopSignal stop) {
    this.lanes = lanes;
    int sourceCount = demand.groupCount();
    count = (sourceCount + lanes - 1) / lanes;
    int[] nodeOfGroup = new int[sourceCount];
    for (int group = 0; group < sourceCount; group++) {
      nodeOfGroup[group] = hierarchy.rank[graph.starts[group]];
    }
    int[] groups = new Buckets(nodeOfGroup, hierarchy.nodeCount).items;
    groupOfSource = groups;
    batchOfGroup = new int[sourceCount];
    sourceNode = new int[sourceCount];
    sourceBits = new long[hierarchy.nodeCount];
    destinationBits = new long[hierarchy.nodeCount];
    for (int i = 0; i < sourceCount; i++) {
      batchOfGroup[groups[i]] = i / lanes;
      sourceNode[i] = nodeOfGroup[groups[i]];
      sourceBits[sourceNode[i]] |= bit(i / lanes);
    }
    firstEntry = new int[count + 1];
    entryCell = new int[demand.commodityCount() + count];
    entryAmount = new double[entryCell.length];
    entryCommodity = new int[entryCell.length];
    int[] place = new int[hierarchy.nodeCount];
    for (int batch = 0; batch < count; batch++) {
      stop.check();
      listEntries(batch, groups, hierarchy.rank, demand, place);
    }
    largestUpwardSpace = largestUpwardSpace(hierarchy);
    assert Invariants.hold(this, hierarchy);
  }

  /** Beyond 64 batches, neighbours share a bit, and each then sweeps what any of them needs. */
  long bit(int batch) {
    return 1L << bitIndex(batch);
  }

  int bitIndex(int batch) {
    return count <= Long.SIZE ? batch : (int) ((long) batch * Long.SIZE / count);
  }

  int sourceCount(int batch) {
    return Math.min(lanes, sourceNode.length - batch * lanes);
  }

  /** A counting sort of the batch's commodities by destination. */
  private void listEntries(int batch, int[] groups, int[] rank, Demand demand, int[] place) {
    Arrays.fill(place, 0);
    for (int lane = 0; lane < sourceCount(batch); lane++) {
      int group = groups[batch * lanes + lane];
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        place[rank[demand.destination(k)]]++;
      }
    }
    int next = firstEntry[batch];
    for (int node = 0; node < place.length; node++) {
      int size = place[node];
      destinationBits[node] |= size > 0 ? bit(batch) : 0;
      place[node] = next;
      next += size;
    }
    entryCell[next] = Integer.MAX_VALUE;
    firstEntry[batch + 1] = next + 1;
    for (int lane = 0; lane < sourceCount(batch); lane++) {
      int group = groups[batch * lanes + lane];
      for (int k = demand.firstCommodity(group); k < demand.firstCommodity(group + 1); k++) {
        int node = rank[demand.destination(k)];
        entryCell[place[node]] = node * lanes + lane;
        entryCommodity[place[node]] = k;
        entryAmount[place[node]++] = demand.amount(k);
      }
    }
  }

  private int largestUpwardSpace(Hierarchy hierarchy) {
    long[] bits = sourceBits.clone();
    int[] size = new int[Long.SIZE];
    int largest = 0;
    for (int node = 0; node < bits.length; node++) {
      if (hierarchy.parent[node] != Hierarchy.NONE) {
        bits[hierarchy.parent[node]] |= bits[node];
      }
      for (long rest = bits[node]; rest != 0; rest &= rest - 1) {
        largest = Math.max(largest, ++size[Long.numberOfTrailingZeros(rest)]);
      }
    }
    return largest;
  }
}
