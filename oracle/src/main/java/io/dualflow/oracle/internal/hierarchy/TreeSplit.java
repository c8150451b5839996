package io.dualflow.oracle.internal.hierarchy;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Divides the elimination tree among workers: each gets whole subtrees, and the few nodes above
 * them are left for one thread. Immutable.
 */
final class TreeSplit {
  /** A share of less than this many triangles does not pay for waking a worker. */
  private static final long TRIANGLES_PER_WORKER = 20_000;

  private static final int SUBTREES_PER_WORKER = 8;

  /** Each node's worker. The number of workers stands for the nodes above all subtrees. */
  final int[] owner;

  private final Hierarchy hierarchy;
  private final long[] ownWork;
  private final long[] subtreeWork;

  TreeSplit(Hierarchy hierarchy, int workers) {
    this.hierarchy = hierarchy;
    int nodeCount = hierarchy.nodeCount;
    ownWork = new long[nodeCount];
    for (int edge = 0; edge < hierarchy.edgeCount(); edge++) {
      ownWork[hierarchy.lowerEnd[edge]] += hierarchy.trianglesFrom(edge);
    }
    subtreeWork = ownWork.clone();
    long total = 0;
    for (int node = 0; node < nodeCount; node++) {
      total += ownWork[node];
      if (hierarchy.parent[node] != Hierarchy.NONE) {
        subtreeWork[hierarchy.parent[node]] += subtreeWork[node];
      }
    }
    owner = new int[nodeCount];
    long bestLimit = -1;
    long bestSpan = total - TRIANGLES_PER_WORKER;
    for (long limit = total;
        workers > 1 && limit > total / workers / SUBTREES_PER_WORKER;
        limit = limit * 7 / 8) {
      long span = assign(limit, workers);
      if (span < bestSpan) {
        bestSpan = span;
        bestLimit = limit;
      }
    }
    assign(bestLimit, workers);
  }

  /**
   * Deals out the subtrees of at most {@code limit} work, largest first; returns the time taken.
   */
  private long assign(long limit, int workers) {
    IntArrayList roots = new IntArrayList();
    long serial = 0;
    for (int node = 0; node < owner.length; node++) {
      int parent = hierarchy.parent[node];
      owner[node] = -1;
      if (subtreeWork[node] > limit) {
        owner[node] = workers;
        serial += ownWork[node];
      } else if (parent == Hierarchy.NONE || subtreeWork[parent] > limit) {
        roots.add(node);
      }
    }
    roots.sort((a, b) -> Long.compare(subtreeWork[b], subtreeWork[a]));
    long[] load = new long[workers];
    long heaviest = 0;
    for (int i = 0; i < roots.size(); i++) {
      int idlest = 0;
      for (int worker = 1; worker < workers; worker++) {
        idlest = load[worker] < load[idlest] ? worker : idlest;
      }
      owner[roots.getInt(i)] = idlest;
      load[idlest] += subtreeWork[roots.getInt(i)];
      heaviest = Math.max(heaviest, load[idlest]);
    }
    for (int node = owner.length - 1; node >= 0; node--) {
      owner[node] = owner[node] < 0 ? owner[hierarchy.parent[node]] : owner[node];
    }
    return serial + heaviest;
  }
}
