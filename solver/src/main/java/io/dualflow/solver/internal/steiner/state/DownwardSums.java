package io.dualflow.solver.internal.steiner.state;

/** Sums that are exact where they can be, and otherwise err on the side of a lower bound. */
public final class DownwardSums {
  private DownwardSums() {}

  /** The largest double that is at most {@code a + b}, by Knuth's exact error of a sum. */
  public static double sum(double a, double b) {
    double sum = a + b;
    double partOfB = sum - a;
    double error = (a - (sum - partOfB)) + (b - partOfB);
    return error < 0 ? Math.nextDown(sum) : sum;
  }
}
