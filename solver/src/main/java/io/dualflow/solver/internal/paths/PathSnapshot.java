package io.dualflow.solver.internal.paths;

import io.dualflow.oracle.internal.piece.Pieces;
import io.dualflow.solver.internal.routing.PathSet;
import io.dualflow.solver.internal.routing.PathVisitor;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A copy of a shard's paths. Pieces stay pieces until they are read, so that copying is cheap. */
final class PathSnapshot implements PathSet {
  private final Pieces pieces;
  private final IntArrayList commodities;
  private final DoubleArrayList flows;
  private final IntArrayList ends;
  private final IntArrayList parts;

  /** The counts only save growing. */
  PathSnapshot(Pieces pieces, int pathCount, int partCount) {
    this.pieces = pieces;
    commodities = new IntArrayList(pathCount);
    flows = new DoubleArrayList(pathCount);
    ends = new IntArrayList(pathCount);
    parts = new IntArrayList(partCount);
  }

  /** Copies a path, unless it has no flow. */
  void add(int commodity, double flow, int[] path, int from, int to) {
    if (flow > 0) {
      commodities.add(commodity);
      flows.add(flow);
      parts.addElements(parts.size(), path, from, to - from);
      ends.add(parts.size());
    }
  }

  @Override
  public void forEachPath(PathVisitor visitor) {
    IntArrayList arcs = new IntArrayList();
    for (int path = 0, at = 0; path < ends.size(); path++) {
      arcs.clear();
      for (; at < ends.getInt(path); at++) {
        unpack(parts.getInt(at), arcs);
      }
      visitor.visit(commodities.getInt(path), flows.getDouble(path), arcs.elements(), arcs.size());
    }
  }

  private void unpack(int part, IntArrayList arcs) {
    int from = pieces.start(part);
    arcs.addElements(arcs.size(), pieces.arcs(), from, pieces.start(part + 1) - from);
  }
}
