package io.dualflow.solver.internal.routing;

import io.dualflow.oracle.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Puts a stored path's arcs in the order of travel, and leaves out its cycles. Allocates only to
 * grow; one thread.
 */
public final class TravelOrder {
  private static final int NONE = -1;

  private final Digraph graph;

  /** The given arcs that leave a node form a list of their places, through {@link #nextOut}. */
  private final int[] firstOut;

  /** For a node on the path so far, how many arcs lead up to it. */
  private final int[] depth;

  private final int[] path;
  private int[] nextOut = new int[0];
  private boolean hadCycle;

  public TravelOrder(Digraph graph) {
    this.graph = graph;
    firstOut = new int[graph.nodeCount()];
    depth = new int[graph.nodeCount()];
    path = new int[graph.nodeCount()];
    Arrays.fill(firstOut, NONE);
    Arrays.fill(depth, NONE);
  }

  /**
   * Finds the way from the origin to the destination, and returns how many of {@link #arcs} it has.
   *
   * @param arcs a path and any cycles, before index {@code count}; those past the graph's are
   *     ignored
   */
  public int sort(int origin, int destination, int[] arcs, int count) {
    nextOut = IntArrays.grow(nextOut, count, 0);
    int given = 0;
    for (int i = 0; i < count; i++) {
      if (arcs[i] < graph.arcCount()) {
        nextOut[i] = firstOut[graph.tail(arcs[i])];
        firstOut[graph.tail(arcs[i])] = i;
        given++;
      }
    }
    int length = walk(origin, destination, arcs);
    hadCycle = length < given;
    for (int i = 0; i < count; i++) {
      if (arcs[i] < graph.arcCount()) {
        firstOut[graph.tail(arcs[i])] = NONE;
        depth[graph.tail(arcs[i])] = NONE;
      }
    }
    return length;
  }

  /** Every other node has as many arcs in as out, so the walk can end only at the destination. */
  private int walk(int origin, int destination, int[] arcs) {
    int length = 0;
    for (int node = origin; node != destination; node = graph.head(path[length - 1])) {
      while (depth[node] != NONE && length > depth[node]) {
        int left = graph.tail(path[--length]);
        depth[left] = left == node ? length : NONE;
      }
      depth[node] = length;
      int place = firstOut[node];
      if (place == NONE) {
        throw new IllegalStateException("a stored path does not reach its destination");
      }
      firstOut[node] = nextOut[place];
      path[length++] = arcs[place];
    }
    return length;
  }

  /** The last path's arcs, at the front of an array that is used again. */
  public int[] arcs() {
    return path;
  }

  /** Whether the last path lost a cycle. */
  public boolean hadCycle() {
    return hadCycle;
  }
}
