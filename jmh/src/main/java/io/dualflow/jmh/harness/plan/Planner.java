package io.dualflow.jmh.harness.plan;

import io.dualflow.jmh.harness.io.BadInputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.openjdk.jmh.runner.BenchmarkListEntry;

/** Expands suites and parameter values into rows, in an order that is the same on every machine. */
public final class Planner {
  private static final String SUFFIX = "Benchmark";

  /** {@code reproduce} and {@code race} plan their own rows, and the last measures the machine. */
  private static final Set<String> NO_SUITES = Set.of("trial", "race", "bandwidth");

  /** Parameters that name the input, outermost first. The others name who solves it. */
  public static final List<String> INPUTS = List.of("instance", "cost", "gap", "step");

  public static final Comparator<String> INPUTS_FIRST =
      Comparator.comparingInt(name -> INPUTS.contains(name) ? INPUTS.indexOf(name) : INPUTS.size());

  private final List<String> suites;
  private final Map<String, List<String>> chosen;
  private final JmhOptions jmhOptions;
  private final Consumer<String> notices;

  /** {@code chosen} holds parameter values that replace a benchmark's own. */
  public Planner(
      List<String> suites,
      Map<String, List<String>> chosen,
      JmhOptions jmhOptions,
      Consumer<String> notices) {
    this.suites = suites;
    this.chosen = chosen;
    this.jmhOptions = jmhOptions;
    this.notices = notices;
  }

  /** A benchmark's suite is its class's name without {@code Benchmark}, in lower case. */
  public static String suiteOf(String benchmark) {
    String name = new Row(benchmark, Map.of()).shortName().replaceFirst("\\..*", "");
    return name.startsWith("Steiner")
        ? "steiner"
        : name.replaceFirst(SUFFIX + "$", "").toLowerCase(Locale.ROOT);
  }

  /**
   * Lists the rows.
   *
   * @param defaults gives a parameter's values where the user chose none, from its declared ones
   */
  public List<Row> rows(List<BenchmarkListEntry> benchmarks, Defaults defaults) {
    List<Row> rows = new ArrayList<>();
    Set<String> planned = new HashSet<>();
    for (BenchmarkListEntry benchmark : benchmarks) {
      String name = benchmark.getUsername();
      if ((suites.isEmpty() || suites.contains(suiteOf(name)))
          && !NO_SUITES.contains(suiteOf(name))
          && jmhOptions.selects(name)
          && planned.add(name)) {
        rows.addAll(expand(name, benchmark.getParams().orElse(Map.of()), defaults));
      }
    }
    if (jmhOptions.isUnforked() && rows.removeIf(RowArguments::isCold)) {
      notices.accept("the cold rows are left out: with -f 0 none would have a fresh JVM");
    }
    return rows;
  }

  /** Words the refusal of a name that is not among the known ones. */
  public interface UnknownName {
    RuntimeException refusal(String kind, String name, Collection<String> known);
  }

  /** Chooses a parameter's values. An empty list leaves the benchmark out. */
  public interface Defaults {
    List<String> values(String benchmark, String parameter, List<String> declared);
  }

  /**
   * Refuses a suite that does not exist, and a choice that leaves nothing to run. Gives a notice of
   * each option that some row does not take.
   */
  public void check(List<BenchmarkListEntry> benchmarks, List<Row> rows, UnknownName unknown) {
    Set<String> known =
        benchmarks.stream()
            .map(entry -> suiteOf(entry.getUsername()))
            .filter(suite -> !NO_SUITES.contains(suite))
            .collect(Collectors.toCollection(TreeSet::new));
    for (String suite : suites) {
      if (!known.contains(suite)) {
        throw unknown.refusal("suite", suite, known);
      }
    }
    if (rows.isEmpty()) {
      throw new BadInputException("no benchmark matches these suites, instances and patterns");
    }
    jmhOptions.notices().forEach(notices);
    checkParameters(rows);
    checkThreadGroups(benchmarks, rows);
    List<String> withheld =
        jmhOptions.names().stream().filter(RowArguments.WARMING::contains).toList();
    if (!withheld.isEmpty() && rows.stream().anyMatch(RowArguments::isCold)) {
      notices.accept(
          "the cold rows run without "
              + String.join(", ", withheld)
              + ": each of their forks times its first solve only");
    }
  }

  private void checkThreadGroups(List<BenchmarkListEntry> benchmarks, List<Row> rows) {
    Set<String> planned = rows.stream().map(Row::benchmark).collect(Collectors.toSet());
    int groups = jmhOptions.parsed().getThreadGroups().orElse(new int[0]).length;
    if (groups == 0
        || benchmarks.stream()
            .noneMatch(
                entry ->
                    planned.contains(entry.getUsername()) && entry.getThreadGroups().length < 2)) {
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
    for (String name : jmhOptions.parameters()) {
      if (!known.contains(name)) {
        notices.accept(
            "JMH's -p "
                + name
                + " is ignored: the parameters of these rows are "
                + String.join(", ", known));
      } else if (!chosen.getOrDefault(name, List.of()).isEmpty()
          && !jmhOptions.values(name).isEmpty()) {
        notices.accept("JMH's -p " + name + " replaces the " + name + " chosen before --");
      }
    }
  }

  private List<Row> expand(String benchmark, Map<String, String[]> declared, Defaults defaults) {
    List<String> names = new ArrayList<>(new TreeSet<>(declared.keySet()));
    names.sort(INPUTS_FIRST);
    Map<String, List<String>> all = new LinkedHashMap<>();
    for (String name : names) {
      List<String> values = jmhOptions.values(name);
      values = values.isEmpty() ? chosen.getOrDefault(name, List.of()) : values;
      values =
          values.isEmpty()
              ? defaults.values(
                  benchmark, name, List.of(declared.getOrDefault(name, new String[0])))
              : values;
      all.put(name, values);
    }
    return Row.all(benchmark, all);
  }
}
