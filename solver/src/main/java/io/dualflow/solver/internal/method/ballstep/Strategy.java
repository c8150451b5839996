package io.dualflow.solver.internal.method.ballstep;

/**
 * The four ways of section 6 to mix the new linearization with the past one. The formulas of CSS
 * and ADS are those of Camerini, Fratta and Maffioli, and of Sherali and Ulular.
 */
enum Strategy {
  OSS,
  CSS,
  ADS,
  ASS;

  /** A projection leaves the past linearization on the level, up to this much rounding. */
  private static final double ON_LEVEL = -1e-9;

  /** Repeated projections are justified for these two only. */
  boolean allowsRepeats() {
    return this == OSS || this == ASS;
  }

  /**
   * The past linearization's weight, alpha.
   *
   * @param newExcess how far the new linearization lies above the level
   * @param newNorm the square of its reduced subgradient
   * @param product that subgradient times the past one
   */
  double pastWeight(
      double newExcess, double pastExcess, double newNorm, double pastNorm, double product) {
    boolean usable = pastNorm > 0 && pastExcess >= ON_LEVEL * Math.abs(newExcess);
    return switch (this) {
      case OSS -> 0;
      case CSS -> usable && product < 0 ? product / (product - pastNorm) : 0;
      case ADS ->
          usable && newNorm > 0
              ? Math.sqrt(newNorm) / (Math.sqrt(newNorm) + Math.sqrt(pastNorm))
              : 0;
      case ASS -> projectionWeight(newExcess, pastExcess, newNorm, pastNorm, product);
    };
  }

  /** The share of the past half-space's multiplier in the projection onto both. */
  private static double projectionWeight(
      double newExcess, double pastExcess, double newNorm, double pastNorm, double product) {
    double onPast = pastExcess * newNorm - newExcess * product;
    double onNew = newExcess * pastNorm - pastExcess * product;
    if (newExcess > 0 && onPast <= 0) {
      return 0;
    }
    return onNew <= 0 ? 1 : Math.max(0, onPast) / (Math.max(0, onPast) + onNew);
  }
}
