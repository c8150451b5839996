package io.dualflow.jmh.harness.plan;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a project knows about its own benchmarks beyond JMH's annotations. The harness knows no
 * project, so it is given one of these. The defaults suit any JMH jar.
 */
public interface Conventions {
  Conventions NONE = new Conventions() {};

  /** Whether the benchmark is one of the project's own, whose parameters have a known meaning. */
  default boolean owns(String benchmark) {
    return false;
  }

  /** The short name by which a user chooses the benchmark's class. */
  default String suiteOf(String benchmark) {
    return new Row(benchmark, Map.of())
        .shortName()
        .replaceFirst("(Benchmark)?\\..*", "")
        .toLowerCase(Locale.ROOT);
  }

  /** The parameters that name the input, outermost first. The others name who works on it. */
  default List<String> inputs() {
    return List.of();
  }

  /** Tells apart rows whose input is set by a parameter that is none of the {@link #inputs}. */
  default String impliedInput(Row row) {
    return "";
  }

  /** The name under which a run keeps the checksum of the row's input. */
  default String checksumKey(Row row) {
    return "";
  }

  /** Whether the row times the first call of a JVM, so that no option may warm it. */
  default boolean isCold(Row row) {
    return false;
  }

  /** The secondary results that count work, beside those whose name starts with {@code count.}. */
  default List<String> counts() {
    return List.of();
  }

  /** The phases whose shares a table shows, in the order of its columns. */
  default List<String> phases() {
    return List.of();
  }

  /** The names in the order of a table's columns: the inputs first, and the others by alphabet. */
  default List<String> inputsFirst(Collection<String> parameters) {
    return Stream.concat(
            inputs().stream().filter(parameters::contains), parameters.stream().sorted())
        .distinct()
        .toList();
  }
}
