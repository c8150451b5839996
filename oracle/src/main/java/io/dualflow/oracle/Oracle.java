package io.dualflow.oracle;

/**
 * Sends every demand along a shortest path, on one fixed graph whose lengths change between calls.
 *
 * <p>One thread calls an oracle at a time. The built-in ones allocate nothing in a call.
 */
public interface Oracle extends AutoCloseable {
  /** The name that selects this kind of oracle. */
  String name();

  /**
   * Routes all demand. Every destination must be reachable from its source.
   *
   * @param lengths a finite, non-negative length for each arc
   * @param flows receives the flow on each arc
   * @return the sum over commodities of demand times shortest distance
   */
  double route(double[] lengths, double[] flows);

  /**
   * Finds the shortest paths themselves, for methods that keep them.
   *
   * @param cutoffs a commodity's path is reported only if it is shorter than its entry here
   * @return the sum over all commodities of demand times shortest distance
   */
  default double findPaths(double[] lengths, double[] cutoffs, PathSink sink) {
    throw new IllegalArgumentException(
        "the oracle " + name() + " gives no paths, which this method needs");
  }

  /** Asks for the stages of later calls to be timed. An oracle without stages ignores it. */
  default void timeStages(StageClock clock) {}

  /** Stops the oracle's threads. */
  @Override
  default void close() {}
}
