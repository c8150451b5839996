package io.dualflow.solver.internal.method;

import io.dualflow.solver.internal.newton.SigmaStep;
import io.dualflow.solver.method.Run;

/**
 * A problem as the general methods see it, which is to minimize {@code sigma(u) + pi(u)}. Sigma is
 * simple and separable, and finite on a box; pi is known through an oracle only.
 */
public interface Decomposition {
  Run run();

  int dimension();

  /** The length of the primal vector that comes with each subgradient. */
  int primalSize();

  /** Whether the oracle's values are exact, so that a cut above the centre's value is rounding. */
  boolean isExact();

  /** False if sigma is 0 everywhere, which lets a method skip all work on it and on the box. */
  default boolean hasTerm() {
    return true;
  }

  double lowerBound(int coordinate);

  double upperBound(int coordinate);

  /** A positive size that is typical of the coordinate, for methods that measure distances. */
  default double unit(int coordinate) {
    return 1;
  }

  /** Writes a first point. */
  void start(double[] point);

  /** The same, where a flow problem's prices assume this share of each flow limit. */
  default void start(double[] point, double load) {
    start(point);
  }

  /** Writes a subgradient of sigma at a point of the box. */
  void sigmaSlopes(double[] point, double[] slopes);

  SigmaStep sigmaStep(boolean vector);

  /** Calls the oracle, and returns its value of pi. */
  double evaluate(double[] point, Linearization cut);

  /** The value of {@code sigma + pi} at the point that was evaluated last. */
  double objective();

  /** Offers a convex combination of the oracle's cuts as a bound and a primal solution. */
  void offerAggregate(Linearization aggregate);

  /** Spends an oracle call on the point that the best primal solution suggests, if it does. */
  default void probe() {}

  /** A value that the minimum is known not to lie below, or minus infinity. */
  double bestBound();

  default Linearization newLinearization() {
    return new Linearization(dimension(), primalSize());
  }

  /** The nearest value to {@code value} that the coordinate may have. */
  default double clip(int coordinate, double value) {
    return value < lowerBound(coordinate)
        ? lowerBound(coordinate)
        : Math.min(value, upperBound(coordinate));
  }
}
