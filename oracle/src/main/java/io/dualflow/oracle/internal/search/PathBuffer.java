package io.dualflow.oracle.internal.search;

import io.dualflow.oracle.PathSink;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Holds the paths that one worker finds, until the calling thread hands them on. It allocates only
 * to grow.
 */
public final class PathBuffer {
  private static final int HEADER = 2;

  /** For each path: its commodity, its number of arcs, and the arcs. */
  private final IntArrayList cells = new IntArrayList();

  public void add(int commodity, int[] arcs, int from, int to) {
    cells.add(commodity);
    cells.add(to - from);
    cells.addElements(cells.size(), arcs, from, to - from);
  }

  /** Replaces each entry of each path by its value in the table. */
  public void translate(int[] table) {
    int[] all = cells.elements();
    for (int at = 0; at < cells.size(); ) {
      int end = at + HEADER + all[at + 1];
      for (at += HEADER; at < end; at++) {
        all[at] = table[all[at]];
      }
    }
  }

  public void drainTo(PathSink sink) {
    int[] all = cells.elements();
    for (int at = 0; at < cells.size(); at += HEADER + all[at + 1]) {
      sink.accept(all[at], all, at + HEADER, at + HEADER + all[at + 1]);
    }
    cells.clear();
  }
}
