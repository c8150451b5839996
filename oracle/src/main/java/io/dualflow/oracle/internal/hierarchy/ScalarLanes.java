package io.dualflow.oracle.internal.hierarchy;

/**
 * The sweep steps in plain Java, for a JVM without the vector module. Allocates nothing; one
 * thread.
 */
final class ScalarLanes extends Lanes {
  static final int WIDTH = 32;

  ScalarLanes(Hierarchy hierarchy, Batches batches, SweepGraph up, SweepGraph down) {
    super(hierarchy, batches, up, down);
    assert Invariants.hold(this, WIDTH, hierarchy, batches);
  }

  @Override
  void relaxUpward(int row, int first, int end) {
    for (int packed = first; packed < end; packed++) {
      int upper = upRow[up.upper[packed]] * WIDTH;
      double length = up.length[packed];
      for (int lane = 0; lane < WIDTH; lane++) {
        upLabels[upper + lane] =
            lesser(upLabels[upper + lane], bits(upLabels[row * WIDTH + lane] + length));
      }
    }
  }

  @Override
  void relaxDownward(int node, int row, int first, int end) {
    int own = node * WIDTH;
    long keep = ~tagMask;
    for (int lane = 0; lane < WIDTH; lane++) {
      labels[own + lane] = Double.longBitsToDouble(bits(upLabels[row * WIDTH + lane]) & keep);
    }
    for (int packed = first; packed < end; packed++) {
      int upper = down.upper[packed] * WIDTH;
      double length = down.length[packed];
      int tag = packed - first + 1;
      for (int lane = 0; lane < WIDTH; lane++) {
        labels[own + lane] =
            lesser(labels[own + lane], (bits(labels[upper + lane] + length) & keep) | tag);
      }
    }
  }

  private static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }

  private static double lesser(double label, long offer) {
    long change = offer - bits(label);
    return Double.longBitsToDouble(bits(label) + (change & (change >> 63)));
  }

  @Override
  long tagsWithLoad(int node, int depth) {
    long tags = 0;
    for (int lane = 0; lane < WIDTH; lane++) {
      long loaded = -bits(loads[depth * WIDTH + lane]) >>> 63;
      tags |= loaded << (bits(labels[node * WIDTH + lane]) & tagMask);
    }
    return tags;
  }

  @Override
  double moveLoads(int node, int depth, int tag, double[] target, int row) {
    double moved = 0;
    for (int lane = 0; lane < WIDTH; lane++) {
      long matches = (((bits(labels[node * WIDTH + lane]) & tagMask) ^ tag) - 1) >> 63;
      double part = Double.longBitsToDouble(bits(loads[depth * WIDTH + lane]) & matches);
      loads[depth * WIDTH + lane] -= part;
      target[row * WIDTH + lane] += part;
      moved += part;
    }
    return moved;
  }

  @Override
  double pullUpwardLoads(int row, int upperRow, double length) {
    double moved = 0;
    for (int lane = 0; lane < WIDTH; lane++) {
      int upper = upperRow * WIDTH + lane;
      if (upLabels[row * WIDTH + lane] + length == upLabels[upper]) {
        moved += upLoads[upper];
        upLoads[row * WIDTH + lane] += upLoads[upper];
        upLoads[upper] = 0;
      }
    }
    return moved;
  }
}
