package io.dualflow.solver.internal.dual;

import io.dualflow.solver.dual.SimpleTerm;
import io.dualflow.solver.internal.newton.SigmaStep;

/** The sigma-step for any simple term, by bisection on its slope. A box needs no bisection. */
public final class TermStep extends SigmaStep {
  private static final int BISECTIONS = 200;

  private final SimpleTerm term;
  private final double[] centre;

  public TermStep(SimpleTerm term) {
    this.term = term;
    centre = new double[term.dimension()];
  }

  @Override
  public void setCentre(double[] newCentre) {
    System.arraycopy(newCentre, 0, centre, 0, centre.length);
  }

  @Override
  public void solve(double stepSize, double[] aggregate, double[] slopes, double[] point) {
    predictedDescent = 0;
    for (int j = 0; j < centre.length; j++) {
      // The slope is monotone, so a plain gradient step from the centre reaches or passes the
      // answer.
      double plain = centre[j] - stepSize * (aggregate[j] + term.slope(j, centre[j]));
      double far = Math.max(term.lower(j), Math.min(term.upper(j), plain));
      point[j] =
          minimize(
              term,
              j,
              aggregate[j],
              1 / stepSize,
              centre[j],
              Math.min(far, centre[j]),
              Math.max(far, centre[j]));
      slopes[j] = (centre[j] - point[j]) / stepSize - aggregate[j];
      predictedDescent +=
          term.value(j, centre[j])
              - term.value(j, point[j])
              + aggregate[j] * (centre[j] - point[j]);
    }
  }

  /**
   * Minimizes {@code term + linear * x + weight * (x - anchor)² / 2} from {@code from} to {@code
   * to}.
   */
  static double minimize(
      SimpleTerm term, int j, double linear, double weight, double anchor, double from, double to) {
    if (term.slope(j, from) + linear + weight * (from - anchor) >= 0) {
      return from;
    }
    if (term.slope(j, to) + linear + weight * (to - anchor) <= 0) {
      return to;
    }
    double low = from;
    double high = to;
    double middle = (low + high) / 2;
    for (int i = 0; i < BISECTIONS && middle > low && middle < high; i++) {
      if (term.slope(j, middle) + linear + weight * (middle - anchor) < 0) {
        low = middle;
      } else {
        high = middle;
      }
      middle = (low + high) / 2;
    }
    return middle;
  }
}
