package io.dualflow.oracle.graph;

import io.dualflow.oracle.internal.sort.Buckets;
import java.util.Arrays;

/**
 * An immutable directed graph in forward-star form. Nodes and arcs are numbered from 0. Parallel
 * arcs and loops are allowed.
 *
 * <p>Arcs keep the caller's numbers. A <em>slot</em> is an arc's place in the forward star, where
 * the arcs leaving node {@code v} fill slots {@code firstSlot(v)} to {@code firstSlot(v + 1) - 1}.
 */
public final class Digraph {
  private final int[] tails;
  private final int[] heads;
  private final boolean[] crossable;
  private final int[] firstSlot;
  private final int[] arcAtSlot;
  private final int[] headAtSlot;

  /**
   * Makes a graph in which paths may pass through every node. Copies the arrays.
   *
   * @throws IllegalArgumentException if their lengths differ, or a node is out of range
   */
  public Digraph(int nodeCount, int[] tails, int[] heads) {
    this(tails, heads, allCrossable(nodeCount));
  }

  /**
   * Makes a graph with one node for each entry of {@code crossable}. A path may start or end at a
   * node whose entry is false, but not pass through it.
   */
  public Digraph(int[] tails, int[] heads, boolean[] crossable) {
    if (tails.length != heads.length) {
      throw new IllegalArgumentException(tails.length + " tails but " + heads.length + " heads");
    }
    Buckets.checkRange("tail", tails, crossable.length);
    Buckets.checkRange("head", heads, crossable.length);
    this.tails = tails.clone();
    this.heads = heads.clone();
    this.crossable = crossable.clone();
    Buckets byTail = new Buckets(tails, crossable.length);
    firstSlot = byTail.first;
    arcAtSlot = byTail.items;
    headAtSlot = new int[heads.length];
    for (int slot = 0; slot < heads.length; slot++) {
      headAtSlot[slot] = heads[arcAtSlot[slot]];
    }
  }

  private static boolean[] allCrossable(int nodeCount) {
    boolean[] crossable = new boolean[nodeCount];
    Arrays.fill(crossable, true);
    return crossable;
  }

  /** One more than the highest node number. Nodes without arcs count. */
  public int nodeCount() {
    return crossable.length;
  }

  /** The length of every array that is indexed by arc or by slot. */
  public int arcCount() {
    return tails.length;
  }

  /** The node that the arc leaves. */
  public int tail(int arc) {
    return tails[arc];
  }

  /** The node that the arc enters. */
  public int head(int arc) {
    return heads[arc];
  }

  /** Whether a path may pass through {@code node}. */
  public boolean isCrossable(int node) {
    return crossable[node];
  }

  /** The first slot of the arcs leaving {@code node}; {@code nodeCount()} gives the end. */
  public int firstSlot(int node) {
    return firstSlot[node];
  }

  /** The caller's number for the arc in a slot. */
  public int arcAt(int slot) {
    return arcAtSlot[slot];
  }

  /** The same as {@code head(arcAt(slot))}, in one read. */
  public int headAt(int slot) {
    return headAtSlot[slot];
  }

  /** Copies values indexed by arc into {@code bySlot}, so that searches read them in order. */
  public void toSlotOrder(double[] byArc, double[] bySlot) {
    for (int slot = 0; slot < arcAtSlot.length; slot++) {
      bySlot[slot] = byArc[arcAtSlot[slot]];
    }
  }

  /** The same graph with every arc turned around. */
  public Digraph reversed() {
    return new Digraph(heads, tails, crossable);
  }
}
