package io.dualflow.jmh.harness.plan;

import io.dualflow.jmh.harness.fork.Declaration;
import io.dualflow.jmh.harness.io.BadInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Expands a class path's benchmarks into rows, in an order that is the same on every machine.
 *
 * @param suites the suites to run; empty for all
 * @param chosen parameter values that replace a benchmark's own
 */
public record Planner(
    Conventions conventions,
    List<String> suites,
    Map<String, List<String>> chosen,
    JmhOptions options,
    Consumer<String> notices) {
  private static final int LISTED_BENCHMARKS = 20;

  /**
   * Chooses a parameter's values where the user chose none. An empty list leaves the benchmark out.
   */
  public interface Defaults {
    Defaults DECLARED = (benchmark, parameter, declared) -> declared;

    List<String> values(String benchmark, String parameter, List<String> declared);
  }

  /** Plans the rows that any project's jar declares. */
  public static Planner forAnyProject(JmhOptions options, Consumer<String> notices) {
    return new Planner(Conventions.NONE, List.of(), Map.of(), options, notices);
  }

  public List<Row> rows(List<Declaration> benchmarks, Defaults defaults) {
    List<Row> rows = new ArrayList<>();
    Set<String> planned = new HashSet<>();
    for (Declaration benchmark : benchmarks) {
      String name = benchmark.name();
      if ((suites.isEmpty() || suites.contains(conventions.suiteOf(name)))
          && options.selects(name)
          && planned.add(name)) {
        rows.addAll(expand(benchmark, defaults));
      }
    }
    if (options.isUnforked() && rows.removeIf(conventions::isCold)) {
      notices.accept("the cold rows are left out: with -f 0 none would have a fresh JVM");
    }
    return rows;
  }

  private List<Row> expand(Declaration benchmark, Defaults defaults) {
    Map<String, List<String>> all = new LinkedHashMap<>();
    for (String name : conventions.inputsFirst(benchmark.params().keySet())) {
      List<String> declared = benchmark.params().getOrDefault(name, List.of());
      List<String> values = options.values(name);
      values = values.isEmpty() ? chosen.getOrDefault(name, List.of()) : values;
      if (values.isEmpty() && declared.isEmpty()) {
        throw new BadInputException(
            "%s declares no value for %s; give -- -p %s=VALUE"
                .formatted(benchmark.name(), name, name));
      }
      all.put(name, values.isEmpty() ? defaults.values(benchmark.name(), name, declared) : values);
    }
    return Row.all(benchmark.name(), all);
  }

  /** Each row in the modes that {@code -bm} names, or else in those that it declares. */
  public List<Subject> inModes(List<Row> rows, List<Declaration> benchmarks) {
    List<Subject> subjects = new ArrayList<>();
    for (Row row : rows) {
      List<String> declared =
          benchmarks.stream()
              .filter(benchmark -> benchmark.name().equals(row.benchmark()))
              .map(Declaration::mode)
              .toList();
      List<String> modes = options.forRow(row, conventions).modes();
      (modes.isEmpty() ? declared : modes).forEach(mode -> subjects.add(new Subject(row, mode)));
    }
    return subjects;
  }

  /**
   * Refuses a choice that leaves nothing to run. Gives a notice of each option that some row does
   * not take.
   */
  public void check(List<Declaration> benchmarks, List<Row> rows) {
    if (rows.isEmpty()) {
      throw new BadInputException(
          "no benchmark matches these "
              + (chosen.isEmpty() ? "patterns" : "suites, instances and patterns")
              + "; there are "
              + benchmarks.stream()
                  .map(Declaration::name)
                  .map(name -> conventions.owns(name) ? new Row(name, Map.of()).shortName() : name)
                  .distinct()
                  .limit(LISTED_BENCHMARKS)
                  .collect(Collectors.joining(", ")));
    }
    options.notices().forEach(notices);
    checkParameters(rows);
    checkThreadGroups(benchmarks, rows);
    List<String> withheld = options.names().stream().filter(JmhOptions.WARMING::contains).toList();
    if (!withheld.isEmpty() && rows.stream().anyMatch(conventions::isCold)) {
      notices.accept(
          "the cold rows run without "
              + String.join(", ", withheld)
              + ": each of their forks times its first solve only");
    }
  }

  private void checkThreadGroups(List<Declaration> benchmarks, List<Row> rows) {
    Set<String> planned = rows.stream().map(Row::benchmark).collect(Collectors.toSet());
    int groups = options.parsed().getThreadGroups().orElse(new int[0]).length;
    if (groups == 0
        || benchmarks.stream()
            .noneMatch(entry -> planned.contains(entry.name()) && entry.threadGroups() < 2)) {
      return;
    }
    if (groups > 1) {
      throw JmhOptions.refusal("-tg", "it needs benchmarks with several groups of threads; use -t");
    }
    notices.accept("JMH's -tg acts like -t on benchmarks without groups of threads");
  }

  private void checkParameters(List<Row> rows) {
    Set<String> known = new TreeSet<>();
    rows.forEach(row -> known.addAll(row.params().keySet()));
    for (String name : options.parameters()) {
      if (known.contains(name)) {
        if (!chosen.getOrDefault(name, List.of()).isEmpty() && !options.values(name).isEmpty()) {
          notices.accept("JMH's -p " + name + " replaces the " + name + " chosen before --");
        }
      } else if (chosen.isEmpty()) {
        // With no other way to choose rows, a misspelt name would run them all.
        throw new BadInputException("none of these benchmarks has a parameter \"" + name + "\"");
      } else {
        notices.accept(
            "JMH's -p "
                + name
                + " is ignored: the parameters of these rows are "
                + String.join(", ", known));
      }
    }
  }
}
