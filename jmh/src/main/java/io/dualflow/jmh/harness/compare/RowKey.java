package io.dualflow.jmh.harness.compare;

import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Row;

/**
 * What names a row of a comparison.
 *
 * @param variant the JVM flags, JVM or batch size that tell it from like rows of its file, if any
 */
public record RowKey(Row row, String mode, int threads, String variant) {
  public static RowKey of(Score score) {
    return new RowKey(score.row(), score.mode(), score.threads(), "");
  }

  /** The key of a row that gave no result, and so has no known mode. */
  public static RowKey of(Row row) {
    return new RowKey(row, "", 1, "");
  }

  /** Whether the row is a method of a thread group, named {@code group:method}. */
  public boolean isMember() {
    return row.benchmark().contains(":");
  }

  RowKey as(String name) {
    return new RowKey(row, mode, threads, name);
  }
}
