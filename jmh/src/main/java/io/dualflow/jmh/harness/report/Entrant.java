package io.dualflow.jmh.harness.report;

import io.dualflow.jmh.harness.compare.RowKey;
import io.dualflow.jmh.harness.compare.Standings;
import io.dualflow.jmh.harness.plan.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row that may have rivals.
 *
 * @param id its number among all the page's rows and failures
 * @param entry null if it failed
 */
record Entrant(int id, RowKey key, Standings.@Nullable Entry entry) {
  static final String JMH_THREADS = "JMH threads";
  static final String JMH_VARIANT = "JMH variant";

  /** The key's row, with JMH's threads and variant as further parameters. */
  static Row rowOf(RowKey key) {
    Row row = key.threads() == 1 ? key.row() : key.row().with(JMH_THREADS, "" + key.threads());
    return key.variant().isEmpty() ? row : row.with(JMH_VARIANT, key.variant());
  }

  static List<String> paramNames(List<Entrant> entrants) {
    return entrants.stream().flatMap(e -> e.row().params().keySet().stream()).distinct().toList();
  }

  Row row() {
    return rowOf(key);
  }

  /** The value of each of these parameters; null for one that the row lacks. */
  List<@Nullable String> valuesOf(List<String> names) {
    return names.stream().map(row().params()::get).toList();
  }

  /** What tells the row from its rivals along an axis. */
  Object contestant(List<String> axis) {
    return List.of(key.row().benchmark(), valuesOf(axis));
  }

  boolean hasTime() {
    return entry != null;
  }

  int forks() {
    return entry == null ? 0 : entry.scores().forkMeans().size();
  }
}
