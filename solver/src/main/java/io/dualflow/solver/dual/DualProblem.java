package io.dualflow.solver.dual;

import java.util.Arrays;

/**
 * The problem of minimizing an oracle's function plus a simple term. Immutable: each {@code with}
 * method returns a changed copy.
 */
public final class DualProblem {
  private final DualOracle oracle;
  private final SimpleTerm term;
  private final int primalSize;
  private final boolean exact;
  private final double[] start;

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

  /**
   * Starts from a copy of {@code point}, moved into the term's domain.
   *
   * @throws IllegalArgumentException unless it has a finite entry for each coordinate
   */
  public DualProblem withStart(double[] point) {
    return new DualProblem(oracle, term, primalSize, exact, point.clone());
  }

  /** The function that is known only by its values and subgradients. */
  public DualOracle oracle() {
    return oracle;
  }

  /** The term that is added to the oracle's function. */
  public SimpleTerm term() {
    return term;
  }

  /** The length of the oracle's primal vectors; 0 if it writes none. */
  public int primalSize() {
    return primalSize;
  }

  /** False after {@link #withInexactOracle}. */
  public boolean isExact() {
    return exact;
  }

  /** A copy of the first point, before it is moved into the term's domain. */
  public double[] start() {
    return start.clone();
  }
}
