package io.dualflow.solver.dual;

import java.util.Arrays;

/**
 * The problem of minimizing an oracle's function plus a simple term. Immutable: each {@code with}
 * method returns a changed copy.
 */
public final class DualProblem {
  final DualOracle oracle;
  final SimpleTerm term;
  final int primalSize;
  final boolean exact;
  final double[] start;

  /** A problem with an exact oracle and no primal vector, which starts nearest to the origin. */
  public DualProblem(DualOracle oracle, SimpleTerm term) {
    this(oracle, term, 0, true, new double[term.dimension()]);
  }

  private DualProblem(
      DualOracle oracle, SimpleTerm term, int primalSize, boolean exact, double[] start) {
    if (primalSize < 0
        || start.length != term.dimension()
        || !Arrays.stream(start).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "the start must have "
              + term.dimension()
              + " finite coordinates, and the primal size must not be negative");
    }
    for (int j = 0; j < start.length; j++) {
      if (!(term.lower(j) <= term.upper(j))) {
        throw new IllegalArgumentException("coordinate " + j + " has no value between its bounds");
      }
    }
    this.oracle = oracle;
    this.term = term;
    this.primalSize = primalSize;
    this.exact = exact;
    this.start = start;
  }

  /** The oracle also writes a primal vector of this length, and the methods average them. */
  public DualProblem withPrimalSize(int size) {
    return new DualProblem(oracle, term, size, exact, start);
  }

  /** The oracle's values may be too low, as long as each cut stays below the true function. */
  public DualProblem withInexactOracle() {
    return new DualProblem(oracle, term, primalSize, false, start);
  }

  public DualProblem withStart(double[] point) {
    return new DualProblem(oracle, term, primalSize, exact, point.clone());
  }
}
