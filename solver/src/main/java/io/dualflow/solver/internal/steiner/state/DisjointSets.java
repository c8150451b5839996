package io.dualflow.solver.internal.steiner.state;

/** Union-find with path halving. Allocates only at the start; one thread. */
public final class DisjointSets {
  private final int[] parent;

  public DisjointSets(int count) {
    parent = new int[count];
    for (int item = 0; item < count; item++) {
      parent[item] = item;
    }
  }

  public int find(int item) {
    int at = item;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Joins two sets under the first one's leader, and says whether they were apart. */
  public boolean join(int kept, int other) {
    int leader = find(kept);
    int follower = find(other);
    parent[follower] = leader;
    return leader != follower;
  }
}
