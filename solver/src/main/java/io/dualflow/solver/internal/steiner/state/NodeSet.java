package io.dualflow.solver.internal.steiner.state;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One of many sets of nodes: bits, or a hash set where so many rows of bits would not fit. */
public final class NodeSet {
  private static final long MOST_BITS = 1L << 29;

  private final BitSet bits = new BitSet(0);
  private final @Nullable IntOpenHashSet members;

  public NodeSet(int nodeCount, int setCount) {
    members = (long) nodeCount * setCount > MOST_BITS ? new IntOpenHashSet(2) : null;
  }

  public void add(int node) {
    if (members == null) {
      bits.set(node);
    } else {
      members.add(node);
    }
  }

  public boolean contains(int node) {
    return members == null ? bits.get(node) : members.contains(node);
  }
}
