package io.dualflow.jmh.harness.lockstep;

import io.dualflow.jmh.harness.jmhjson.Score;
import java.util.List;

/**
 * What a pair of forks gave.
 *
 * @param forks the base's result and then the new side's; only the latter if it ran alone
 * @param steady whether both had settled when the warm-up ended
 * @param longestSilence the most seconds that a fork took to answer
 */
public record Pair(List<Result> forks, boolean steady, boolean pinned, double longestSilence) {

  /**
   * One fork's result.
   *
   * @param score has one sample, for the row and for each member of a group
   * @param bytes allocated in an operation; NaN if unknown
   * @param bytesMargin how much of them may be JMH's own
   */
  public record Result(
      Score score, double bytes, double bytesMargin, long operations, List<String> flags) {}
}
