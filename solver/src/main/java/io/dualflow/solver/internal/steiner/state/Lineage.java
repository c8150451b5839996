package io.dualflow.solver.internal.steiner.state;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * What a reduced graph's edges stand for. An id below the file's number of edges is that edge; each
 * later one is a pair of earlier ids.
 */
public final class Lineage {
  public static final int NOTHING = -1;

  private final int originalCount;
  private final IntArrayList pairs = new IntArrayList();

  public Lineage(int originalCount) {
    this.originalCount = originalCount;
  }

  public int join(int first, int second) {
    pairs.add(first);
    pairs.add(second);
    return originalCount + pairs.size() / 2 - 1;
  }

  /** The number of pairs. */
  public int size() {
    return pairs.size() / 2;
  }

  /** Replaces the ids by the file's edges. */
  public IntArrayList expand(IntArrayList ids) {
    IntArrayList edges = new IntArrayList();
    while (!ids.isEmpty()) {
      int id = ids.popInt();
      if (id >= originalCount) {
        ids.addElements(ids.size(), pairs.elements(), 2 * (id - originalCount), 2);
      } else if (id != NOTHING) {
        edges.add(id);
      }
    }
    return edges;
  }
}
