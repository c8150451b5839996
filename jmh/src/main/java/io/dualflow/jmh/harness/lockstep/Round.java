package io.dualflow.jmh.harness.lockstep;

import io.dualflow.jmh.harness.jmhjson.Score;
import java.util.List;

/**
 * What one fork of each side gave, in the order of the sides.
 *
 * @param pinned whether their working threads shared one core
 */
public record Round(List<Result> forks, boolean pinned) {
  /**
   * One fork's result.
   *
   * @param score has one sample, for the row and for each member of a group
   * @param bytes allocated in an operation; NaN if unknown
   * @param bytesMargin how much of them may be JMH's own
   * @param flags the JVM flags that shape the measurement
   */
  public record Result(
      Score score,
      double bytes,
      double bytesMargin,
      long operations,
      List<String> flags,
      Conduct conduct) {}

  /**
   * How one fork ran.
   *
   * @param steady false if its warm-up reached the cap first
   * @param turns how many of JMH's measured iterations were turns; one more may have ended the fork
   * @param shortTurns whether the harness chose the turns, which are then too short to stand alone
   * @param peakBytes the memory that it held; NaN if unknown
   * @param log what JMH printed
   */
  public record Conduct(
      boolean steady, int turns, boolean shortTurns, double peakBytes, String log) {}

  public boolean isSteady() {
    return forks.stream().allMatch(fork -> fork.conduct().steady());
  }
}
