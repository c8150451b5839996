package io.dualflow.jmh.compare;

import io.dualflow.jmh.run.Row;
import io.dualflow.jmh.run.Score;

/** What must be equal for two results to be of the same thing. */
public record Key(Row row, String mode, int threads) {
  public static Key of(Score score) {
    return new Key(score.row(), score.mode(), score.threads());
  }

  /** The key of a row that gave no result, and so has no known mode. */
  public static Key of(Row row) {
    return new Key(row, "", 1);
  }
}
