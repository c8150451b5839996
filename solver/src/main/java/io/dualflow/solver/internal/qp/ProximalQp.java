package io.dualflow.solver.internal.qp;

/**
 * The subproblem of a proximal bundle method: minimize {@code max_i (a_i + g_i·d) + c·d + |d|² /
 * 2t} over {@code lower <= d <= upper}. Every change keeps the last answer as the next start.
 */
public interface ProximalQp {
  /** Drops all cuts and bounds, and sets the linear term to 0. */
  void clear();

  /** The number of cuts, which are numbered from 0. */
  int size();

  void addCut(double[] slope, double offset);

  /** Drops a cut, and gives its number to the last one. */
  void removeCut(int cut);

  /** The cut's {@code g}. Do not change it. */
  double[] slope(int cut);

  void setOffset(int cut, double offset);

  void setStepSize(double stepSize);

  void setLinearTerm(double[] linearTerm);

  /** Bounds may be infinite. */
  void setBounds(double[] lower, double[] upper);

  void solve();

  /** The cut's multiplier. The multipliers are non-negative and sum to 1. */
  double weight(int cut);

  /** Writes the weighted sum of the slopes. */
  void aggregate(double[] slope);

  /** Writes the minimizer {@code d}. */
  void step(double[] step);

  /**
   * How far the highest cut lies above the weighted sum of the cuts, at the unbounded step that the
   * last weights give with the present linear term. It is 0 right after an unbounded solve.
   */
  double modelExcess();
}
