package io.dualflow.solver.internal.paths;

/**
 * Each arc's flow and price while flow is shifted. A price follows its model's tangent, which is
 * drawn anew once the flow has moved far. Allocates nothing; one thread at a time, but see {@link
 * #takeMean}.
 */
final class Tangents extends Padded {
  /** The four numbers that a shift touches lie together, in half a cache line. */
  private static final int PRICE = 0;

  private static final int SLOPE = 1;
  private static final int OFFSET = 2;
  private static final int REACH = 3;

  /** The flow at which each tangent was drawn. */
  final double[] anchor;

  /** The last detour that was measured: its length over the base path, and how fast that grows. */
  double excess;

  double curvature;

  private final double[] cells;

  /** Three entries are used; the rest pads them, for the reason that {@link Padded} gives. */
  private final double[] scratch = new double[16];

  private PriceModel model = (arc, flow, out) -> {};

  Tangents(int arcCount) {
    anchor = new double[arcCount];
    cells = new double[4 * arcCount];
  }

  /** Starts to follow a model from these flows. */
  void reset(PriceModel newModel, double[] flows) {
    model = newModel;
    for (int arc = 0; arc < anchor.length; arc++) {
      draw(arc, flows[arc], scratch);
    }
  }

  void copyFrom(Tangents other) {
    model = other.model;
    System.arraycopy(other.anchor, 0, anchor, 0, anchor.length);
    System.arraycopy(other.cells, 0, cells, 0, cells.length);
  }

  /** Moves some arcs' flows to their mean over copies. Threads may do so for different arcs. */
  void takeMean(Tangents[] copies, int thread) {
    int end = (int) ((thread + 1L) * anchor.length / copies.length);
    for (int arc = (int) ((long) thread * anchor.length / copies.length); arc < end; arc++) {
      int at = 4 * arc + OFFSET;
      double moved = 0;
      for (Tangents copy : copies) {
        moved += (copy.anchor[arc] - anchor[arc]) + (copy.cells[at] - cells[at]);
      }
      add(arc, moved / copies.length, copies[thread].scratch);
    }
  }

  private void draw(int arc, double flow, double[] tangent) {
    model.tangent(arc, flow, tangent);
    anchor[arc] = flow;
    cells[4 * arc + PRICE] = tangent[0];
    cells[4 * arc + SLOPE] = tangent[1];
    cells[4 * arc + OFFSET] = 0;
    cells[4 * arc + REACH] = tangent[2];
  }

  /** Draws the tangent anew wherever the flow has moved. */
  void redraw() {
    for (int arc = 0; arc < anchor.length; arc++) {
      if (cells[4 * arc + OFFSET] != 0) {
        draw(arc, flow(arc), scratch);
      }
    }
  }

  double flow(int arc) {
    return anchor[arc] + cells[4 * arc + OFFSET];
  }

  double price(int arc) {
    return cells[4 * arc + PRICE];
  }

  double slope(int arc) {
    return cells[4 * arc + SLOPE];
  }

  /** Sets {@link #excess} and {@link #curvature}. */
  void measure(Detours detours, int column) {
    int[] arcs = detours.arcs;
    int[] bounds = detours.bounds;
    double gained = 0;
    double lost = 0;
    double gainingSlopes = 0;
    double losingSlopes = 0;
    for (int i = bounds[4 * column], end = bounds[4 * column + 1]; i < end; i++) {
      gained += cells[4 * arcs[i] + PRICE];
      gainingSlopes += cells[4 * arcs[i] + SLOPE];
    }
    for (int i = bounds[4 * column + 2], end = bounds[4 * column + 3]; i < end; i++) {
      lost += cells[4 * arcs[i] + PRICE];
      losingSlopes += cells[4 * arcs[i] + SLOPE];
    }
    excess = gained - lost;
    curvature = gainingSlopes + losingSlopes;
  }

  /** Moves flow onto a detour, and says whether any arc left its tangent on the way. */
  boolean shift(Detours detours, int column, double amount) {
    int[] arcs = detours.arcs;
    int[] bounds = detours.bounds;
    boolean redrawn = false;
    for (int i = bounds[4 * column], end = bounds[4 * column + 1]; i < end; i++) {
      if (follow(arcs[i], amount)) {
        draw(arcs[i], flow(arcs[i]), scratch);
        redrawn = true;
      }
    }
    for (int i = bounds[4 * column + 2], end = bounds[4 * column + 3]; i < end; i++) {
      if (follow(arcs[i], -amount)) {
        draw(arcs[i], flow(arcs[i]), scratch);
        redrawn = true;
      }
    }
    return redrawn;
  }

  void add(int arc, double amount) {
    add(arc, amount, scratch);
  }

  private void add(int arc, double amount, double[] tangent) {
    if (follow(arc, amount)) {
      draw(arc, flow(arc), tangent);
    }
  }

  /** Moves along the arc's tangent, and says whether that goes beyond its reach. */
  private boolean follow(int arc, double amount) {
    int at = 4 * arc;
    double offset = cells[at + OFFSET] + amount;
    cells[at + OFFSET] = offset;
    cells[at + PRICE] += cells[at + SLOPE] * amount;
    return Math.abs(offset) > cells[at + REACH];
  }
}
