package io.dualflow.jmh.compare;

import io.dualflow.jmh.run.Row;
import io.dualflow.jmh.run.Score;

/**
 * What names a row of a comparison.
 *
 * @param variant the JVM flags, JVM or batch size that tell it from like rows of its file, if any
 */
public record Key(Row row, String mode, int threads, String variant) {
  public static Key of(Score score) {
    return new Key(score.row(), score.mode(), score.threads(), "");
  }

  /** The key of a row that gave no result, and so has no known mode. */
  public static Key of(Row row) {
    return new Key(row, "", 1, "");
  }

  Key as(String name) {
    return new Key(row, mode, threads, name);
  }
}
