package io.dualflow.jmh.suite;

import java.util.function.DoubleConsumer;

/**
 * Finds a peer's tolerance. A library stops on a measure of its own, so only a trial on the row's
 * input can tell how loose that may be for the check that our code must pass.
 */
final class PeerTolerance {
  private static final double TIGHTEST = 1e-12;

  private PeerTolerance() {}

  /**
   * Halves the tolerance from 1 until a trial passes, and reports it as a finding.
   *
   * @param trial sets the peer up with a tolerance, runs it, and throws if it fails the check
   */
  static double loosest(DoubleConsumer trial) {
    for (double tolerance = 1; ; tolerance /= 2) {
      try {
        trial.accept(tolerance);
        Findings.put(Findings.TOLERANCE, tolerance, "#");
        return tolerance;
      } catch (IllegalStateException e) {
        if (tolerance < TIGHTEST) {
          throw new IllegalStateException(
              "the peer fails at every tolerance: " + e.getMessage(), e);
        }
      }
    }
  }
}
