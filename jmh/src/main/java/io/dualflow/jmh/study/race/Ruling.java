package io.dualflow.jmh.study.race;

import org.jspecify.annotations.Nullable;

/**
 * What a referee made of one run.
 *
 * @param failure why the run does not count, or null
 * @param lower the bound that the answer proves, or for a tree the race's best; NaN without answer
 * @param gap the one that was reached, by the race's measure
 * @param blur how far the rounding of the written numbers may have moved that gap
 */
public record Ruling(
    @Nullable String failure, double lower, double upper, double gap, double blur) {
  /** For a run that was ended at the time limit, which is no failure. */
  static final Ruling UNFINISHED = new Ruling(null, Double.NaN, Double.NaN, Double.NaN, 0);

  static Ruling refusal(String failure) {
    return UNFINISHED.failing(failure);
  }

  Ruling failing(String cause) {
    return new Ruling(cause, lower, upper, gap, blur);
  }
}
