package io.dualflow.jmh.harness.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The one rule for which rows may be set against each other: rivals agree in everything but the
 * parameters that name them.
 *
 * @param versus the parameters in which rivals differ. With none, a project's own rows are rivals
 *     on the same input, and otherwise the benchmarks of a class are rivals at equal parameters.
 */
public record Rivals(Conventions conventions, List<String> versus) {
  /** The parameter that names a row's JVM in a run of several. No benchmark is told of it. */
  public static final String JVM = "jvm";

  public static Rivals usual(Conventions conventions) {
    return new Rivals(conventions, List.of());
  }

  public List<List<Row>> group(List<Row> rows) {
    return group(rows, row -> row, row -> "");
  }

  /**
   * Groups anything that has a row. The groups and their members keep the order given.
   *
   * @param terms gives what rivals must share beside their input, such as JMH's mode
   */
  public <T> List<List<T>> group(List<T> items, Function<T, Row> rowOf, Function<T, ?> terms) {
    return split(items, item -> List.of(shared(rowOf.apply(item)), terms.apply(item)));
  }

  /** Splits a group further, by a key that its members must share. */
  public static <T> List<List<T>> split(List<T> items, Function<T, ?> key) {
    return List.copyOf(
        items.stream()
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  private Object shared(Row row) {
    Map<String, String> params = new TreeMap<>(row.params());
    if (!versus.isEmpty()) {
      params.keySet().removeAll(versus);
      return List.of(row.benchmark(), params);
    }
    if (!conventions.owns(row.benchmark())) {
      return List.of(row.className(), params);
    }
    params.keySet().retainAll(conventions.inputs());
    return List.of(row.benchmark(), params, conventions.impliedInput(row));
  }
}
