package io.dualflow.jmh.harness.gate;

import io.dualflow.jmh.harness.fork.Declaration;
import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.plan.JmhOptions;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.plan.Subject;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Lists what the gate measures in a build: its rows, each in its modes. */
public final class Subjects {
  private Subjects() {}

  /** The benchmarks that the patterns select, with each combination of their parameters' values. */
  public static List<Subject> declared(List<Declaration> benchmarks, JmhOptions options) {
    Set<Row> rows = new LinkedHashSet<>();
    for (Declaration benchmark : benchmarks) {
      if (options.selects(benchmark.name())) {
        Map<String, List<String>> values = new TreeMap<>(benchmark.params());
        values.replaceAll(
            (name, declared) -> options.values(name).isEmpty() ? declared : options.values(name));
        values.forEach(
            (name, some) -> {
              if (some.isEmpty()) {
                throw new BadInputException(
                    benchmark.name()
                        + " declares no value for "
                        + name
                        + "; give -- -p "
                        + name
                        + "=VALUE");
              }
            });
        rows.addAll(Row.all(benchmark.name(), values));
      }
    }
    return inModes(List.copyOf(rows), benchmarks, options);
  }

  /** Each row in the modes that {@code -bm} names, or else in those that it declares. */
  public static List<Subject> inModes(
      List<Row> rows, List<Declaration> benchmarks, JmhOptions options) {
    List<Subject> subjects = new ArrayList<>();
    for (Row row : rows) {
      List<String> declared =
          benchmarks.stream()
              .filter(benchmark -> benchmark.name().equals(row.benchmark()))
              .map(Declaration::mode)
              .toList();
      List<String> chosen = options.modes(row);
      (chosen.isEmpty() ? declared : chosen).forEach(mode -> subjects.add(new Subject(row, mode)));
    }
    return subjects;
  }

  /** Refuses a choice that leaves nothing to run, and a parameter that no row has. */
  public static void check(
      List<Subject> subjects, List<Declaration> benchmarks, JmhOptions options) {
    if (subjects.isEmpty()) {
      throw new BadInputException(
          "no benchmark matches these patterns; the jar has "
              + benchmarks.stream()
                  .map(Declaration::name)
                  .distinct()
                  .limit(20)
                  .collect(Collectors.joining(", ")));
    }
    for (String name : options.parameters()) {
      if (subjects.stream().noneMatch(subject -> subject.row().params().containsKey(name))) {
        throw new BadInputException("none of these benchmarks has a parameter \"" + name + "\"");
      }
    }
  }
}
