package io.dualflow.solver.steiner;

/** Sums that are exact where they can be, and otherwise err on the side of a lower bound. */
final class Downward {
  private Downward() {}

  /** The largest double that is at most {@code a + b}, by Knuth's exact error of a sum. */
  static double sum(double a, double b) {
    double sum = a + b;
    double partOfB = sum - a;
    double error = (a - (sum - partOfB)) + (b - partOfB);
    return error < 0 ? Math.nextDown(sum) : sum;
  }
}
