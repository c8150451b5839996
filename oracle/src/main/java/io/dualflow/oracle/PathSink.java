package io.dualflow.oracle;

/** Receives shortest paths, on the thread that called the oracle. */
public interface PathSink {
  /** The path's arcs are {@code arcs[from, to)}, in order. It visits no node twice. */
  void accept(int commodity, int[] arcs, int from, int to);
}
