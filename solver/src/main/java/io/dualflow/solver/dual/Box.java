package io.dualflow.solver.dual;

/** The term that is 0 between its bounds. */
final class Box implements SimpleTerm {
  private final double[] lower;
  private final double[] upper;

  Box(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
  }

  @Override
  public int dimension() {
    return lower.length;
  }

  @Override
  public double value(int coordinate, double x) {
    return 0;
  }

  @Override
  public double slope(int coordinate, double x) {
    return 0;
  }

  @Override
  public double lower(int coordinate) {
    return lower[coordinate];
  }

  @Override
  public double upper(int coordinate) {
    return upper[coordinate];
  }
}
