package io.dualflow.solver.internal.qp;

/** A library's solver for the dual of one piece, which a benchmark puts in the place of ours. */
public interface WeightSolver {
  /**
   * Minimizes {@code w'Gw / 2 + q'w} over {@code count} weights that are non-negative and sum to 1.
   * They come in as the last answer, less the cuts that have gone.
   */
  void solve(double[][] gram, double[] linear, int count, double[] weights);
}
