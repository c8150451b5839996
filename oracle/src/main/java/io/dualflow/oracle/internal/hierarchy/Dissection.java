package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.sort.Buckets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Nested dissection: cuts the graph in two by a small separator, and then each large part again.
 * The nodes need no coordinates, since differences of hop counts serve as directions. Runs once a
 * graph, and allocates; one thread.
 */
final class Dissection {
  /** Least fill-in orders a smaller part about as well, and sooner. */
  private static final int SMALLEST_PART = 500;

  /** A cut leaves at least this share of its part on each side. */
  private static final double BALANCE = 0.3;

  /** A planar graph of n nodes has a separator of under this many times the root of n. */
  private static final int LARGEST_CUT = 3;

  /** Above the number of cuts that can nest, since each shrinks its part. */
  private static final int TOP_TIER = 64;

  /** 0 for a node in no separator, and else higher for an earlier one. */
  final int[] tier;

  private final int[][] neighbours;
  private final NodeCut cuts;
  private final int[] queue;
  private final int[] hops;
  private final int[] seenIn;
  private int search;

  Dissection(int[][] neighbours, StopSignal stop) {
    this.neighbours = neighbours;
    tier = new int[neighbours.length];
    cuts = new NodeCut(neighbours, tier, stop);
    queue = new int[tier.length];
    hops = new int[tier.length];
    seenIn = new int[tier.length];
    int[] all = new int[tier.length];
    Arrays.setAll(all, node -> node);
    dissectComponents(all, TOP_TIER);
  }

  private void dissectComponents(int[] nodes, int cutTier) {
    int before = search;
    for (int node : nodes) {
      if (tier[node] == 0 && seenIn[node] <= before) {
        int size = countHops(node);
        if (size >= SMALLEST_PART) {
          dissect(Arrays.copyOf(queue, size), cutTier);
        }
      }
    }
  }

  private void dissect(int[] part, int cutTier) {
    int[] cut = smallestCut(part);
    if (cut != null) {
      for (int node : cut) {
        tier[node] = cutTier;
      }
      dissectComponents(part, cutTier - 1);
    }
  }

  /** Tries the direction between two far nodes, one across it, and the two diagonals. */
  private int @Nullable [] smallestCut(int[] part) {
    int[] along = direction(part, part[part.length - 1]);
    // The last search came from one end, so a far node at the middle lies off to one side.
    int aside = 0;
    for (int i = 0; i < part.length; i++) {
      if (hops[part[i]] + Math.min(0, along[i]) > hops[part[aside]] + Math.min(0, along[aside])) {
        aside = i;
      }
    }
    int[] across = direction(part, part[aside]);
    int[] best = null;
    int limit = (int) (LARGEST_CUT * Math.sqrt(part.length));
    for (int[] weights : new int[][] {{1, 0}, {0, 1}, {1, 1}, {1, -1}}) {
      int[] position = new int[part.length];
      Arrays.setAll(position, i -> weights[0] * along[i] + weights[1] * across[i]);
      int[] cut = cuts.separate(sorted(part, position), (int) (BALANCE * part.length), limit);
      if (cut != null) {
        best = cut;
        limit = cut.length - 1;
      }
    }
    return best;
  }

  /** Each node's hops from {@code start}, less those from the node that is farthest from there. */
  private int[] direction(int[] part, int start) {
    int[] position = new int[part.length];
    countHops(start);
    Arrays.setAll(position, i -> hops[part[i]]);
    countHops(queue[part.length - 1]);
    Arrays.setAll(position, i -> position[i] - hops[part[i]]);
    return position;
  }

  private static int[] sorted(int[] part, int[] position) {
    int reach = 0;
    for (int value : position) {
      reach = Math.max(reach, Math.abs(value));
    }
    for (int i = 0; i < position.length; i++) {
      position[i] += reach;
    }
    int[] order = new Buckets(position, 2 * reach + 1).items;
    Arrays.setAll(order, i -> part[order[i]]);
    return order;
  }

  /** A breadth-first search, which leaves the component in the queue. Returns its size. */
  private int countHops(int start) {
    seenIn[start] = ++search;
    hops[start] = 0;
    queue[0] = start;
    int size = 1;
    for (int next = 0; next < size; next++) {
      for (int other : neighbours[queue[next]]) {
        if (seenIn[other] != search && tier[other] == 0) {
          seenIn[other] = search;
          hops[other] = hops[queue[next]] + 1;
          queue[size++] = other;
        }
      }
    }
    return size;
  }
}
