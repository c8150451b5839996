package io.dualflow.jmh.harness.bench;

import io.dualflow.jmh.harness.launch.Side;
import io.dualflow.jmh.harness.store.Attempt;
import java.util.List;
import java.util.function.Consumer;

/** A way to measure the sides of one comparison. */
public interface Measuring {
  /** Whether rivals are measured together. If not, each row is measured and saved by itself. */
  boolean pairsRivals();

  /**
   * About the most seconds that the sides take if they are given that many, or NaN for the usual.
   */
  double longestSeconds(List<Side> sides, double seconds);

  /** Gives an attempt for each side, in their order. */
  List<Attempt> measure(List<Side> sides, double seconds, Consumer<String> status);
}
