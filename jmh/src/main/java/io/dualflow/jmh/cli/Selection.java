package io.dualflow.jmh.cli;

import io.dualflow.jmh.fixture.NameWithOptions;
import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.harness.fork.Declaration;
import io.dualflow.jmh.harness.plan.JmhOptions;
import io.dualflow.jmh.harness.plan.Planner;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.study.input.Inputs;
import io.dualflow.oracle.registry.Oracles;
import io.dualflow.oracle.registry.UnknownNameException;
import io.dualflow.solver.Methods;
import io.dualflow.solver.internal.format.text.Numbers;
import io.dualflow.solver.internal.method.FlowMethodProvider;
import io.dualflow.solver.internal.method.GeneralProvider;
import io.dualflow.solver.internal.steiner.state.SteinerSettings;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.method.Parameter;
import io.dualflow.solver.method.Settings;
import io.dualflow.solver.problem.Costs;
import io.dualflow.solver.problem.FlowModel;
import io.dualflow.solver.problem.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments with which {@code bench} and {@code gate} choose their rows. */
final class Selection {
  /** {@code reproduce} and {@code race} plan their own rows, and the last measures the machine. */
  private static final Set<String> NO_SUITES = Set.of("trial", "race", "bandwidth");

  @Parameters(
      paramLabel = "SUITE",
      description =
          "path, oracle, qp, pathqp, newton, method or steiner. Default: all. JMH's options follow"
              + " --.")
  private List<String> positional = new ArrayList<>();

  @Option(
      names = "--instance",
      paramLabel = "I",
      description = "A file, generator spec or name; may be repeated. Default: generated ones.")
  private List<String> instances = new ArrayList<>();

  @Option(names = "--cost", paramLabel = "NAME", split = ",", description = "The costs to run.")
  private List<String> costs = new ArrayList<>();

  @Option(names = "--method", paramLabel = "NAME", split = ",", description = "The methods to run.")
  private List<String> methods = new ArrayList<>();

  @Option(names = "--oracle", paramLabel = "NAME", split = ",", description = "The oracles to run.")
  private List<String> oracles = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      split = ",",
      description = "The oracle's numbers of threads. Default: 1.")
  private List<Integer> threads = new ArrayList<>();

  @Option(
      names = "--gap",
      paramLabel = "G",
      split = ",",
      description =
          "The gaps to solve to. relative:G is traffic's gap. Default: each method's usual one.")
  private List<String> gaps = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "NAME=V1,V2",
      description = "Sweeps a parameter of the methods that have it.")
  private Map<String, String> sweeps = new LinkedHashMap<>();

  @Mixin private ModelOptions model;

  /** The rows chosen, and what their forks need to be told. */
  record Choice(Planner planner, Inputs inputs, JmhOptions jmhOptions, Consumer<String> notices) {}

  private List<String> suites(CommandSpec command) {
    List<String> arguments = command.commandLine().getParseResult().originalArgs();
    int forJmh = arguments.contains("--") ? arguments.size() - arguments.indexOf("--") - 1 : 0;
    return positional.subList(0, positional.size() - forJmh);
  }

  /** The suites and the options of this class that the user gave. */
  private List<String> given(CommandSpec command) {
    List<String> own = new ArrayList<>(suites(command));
    Objects.requireNonNull(command.mixins().get("selection")).options().stream()
        .filter(command.commandLine().getParseResult()::hasMatchedOption)
        .forEach(option -> own.add(option.longestName()));
    return own;
  }

  /** Whether the user has a say in the rows. The folder of instances alone is none. */
  boolean choosesRows(CommandSpec command, Choice choice) {
    return given(command).stream().anyMatch(name -> !name.equals("--data"))
        || choice.jmhOptions().choosesRows();
  }

  /** What follows {@code --}, for another project, to which no other choice of rows applies. */
  JmhOptions jmhOptionsAlone(CommandSpec command) {
    List<String> own = given(command);
    if (!own.isEmpty()) {
      throw new InputException(
          own.get(0)
              + " chooses among dualflow's own suites; give JMH's patterns and options after --");
    }
    return JmhOptions.forAnotherJar(positional);
  }

  Choice resolve(CommandSpec command, Consumer<String> notices) {
    List<String> suites = suites(command);
    JmhOptions jmhOptions = new JmhOptions(positional.subList(suites.size(), positional.size()));
    if (!model.trips.isEmpty() && instances.size() != 1) {
      throw new InputException("--trips needs exactly one --instance");
    }
    if (model.trips.size() > 1 && !suites.equals(List.of("method"))) {
      notices.accept("only the suite method keeps vehicle classes apart; the others add them up");
    }
    boolean onlyLinear = !costs.isEmpty() && costs.stream().allMatch(Selection::isLinear);
    FlowModel reading = FlowModel.defaults().withCost(onlyLinear ? "linear" : "bpr");
    Inputs inputs = new Inputs(model.data(), model.trips, reading, notices);
    Map<String, List<String>> chosen = new HashMap<>();
    chosen.put("instance", instances.stream().map(inputs::add).toList());
    chosen.put(
        "cost",
        (costs.isEmpty() && !model.suffix().isEmpty() ? List.of("bpr") : costs)
            .stream().map(cost -> cost + model.suffix()).toList());
    chosen.put("method", sweptMethods());
    chosen.put("oracle", oracles);
    chosen.put("threads", threads.stream().map(String::valueOf).toList());
    chosen.put("gap", gaps);
    return new Choice(
        new Planner(OwnSuites.CONVENTIONS, suites, chosen, jmhOptions, notices),
        inputs,
        jmhOptions,
        notices);
  }

  private List<String> sweptMethods() {
    List<String> specs = methods.isEmpty() && !sweeps.isEmpty() ? methodsToSweep() : methods;
    for (Map.Entry<String, String> sweep : sweeps.entrySet()) {
      if (specs.stream().noneMatch(spec -> has(spec, sweep.getKey()))) {
        throw new InputException("none of the methods has a parameter \"" + sweep.getKey() + "\"");
      }
      specs =
          specs.stream()
              .flatMap(
                  spec ->
                      has(spec, sweep.getKey())
                          ? Stream.of(sweep.getValue().split(","))
                              .map(value -> spec + ";" + sweep.getKey() + "=" + value)
                          : Stream.of(spec))
              .toList();
    }
    return specs;
  }

  /**
   * The methods that own a swept parameter; for a Steiner parameter, there is only {@code auto}.
   */
  private List<String> methodsToSweep() {
    List<String> owners =
        Methods.all().stream()
            .filter(
                method ->
                    method.parameters().stream()
                        .anyMatch(parameter -> sweeps.containsKey(parameter.name())))
            .map(MethodProvider::name)
            .toList();
    return owners.isEmpty() ? List.of("auto") : owners;
  }

  private static boolean has(String spec, String parameter) {
    return parametersOf(NameWithOptions.parse(spec)).stream()
        .anyMatch(known -> known.name().equals(parameter));
  }

  /** Those on either kind of problem. */
  private static List<Parameter> parametersOf(NameWithOptions spec) {
    return Stream.concat(parametersOf(spec, false).stream(), parametersOf(spec, true).stream())
        .distinct()
        .toList();
  }

  /**
   * {@code auto} has those of {@code va} on a Steiner problem, and those of {@code shift} on flows.
   */
  private static List<Parameter> parametersOf(NameWithOptions spec, boolean steiner) {
    MethodProvider method =
        Methods.named(steiner && spec.name().equalsIgnoreCase("auto") ? "va" : spec.name());
    return steiner && method instanceof GeneralProvider
        ? Stream.concat(method.parameters().stream(), SteinerSettings.PARAMETERS.stream()).toList()
        : method.parameters();
  }

  /**
   * Takes out of a row the swept parameters that its method has only on the other kind of problem.
   */
  private Row withOwnSweeps(Row row) {
    String method = row.params().get("method");
    if (method == null || sweeps.isEmpty()) {
      return row;
    }
    NameWithOptions spec = NameWithOptions.parse(method);
    List<String> own =
        parametersOf(spec, suiteOf(row.benchmark()).equals("steiner")).stream()
            .map(Parameter::name)
            .toList();
    StringBuilder kept = new StringBuilder(spec.name());
    spec.options()
        .forEach(
            (name, value) -> {
              if (own.contains(name) || !sweeps.containsKey(name)) {
                kept.append(';').append(name).append('=').append(value);
              }
            });
    return row.with("method", kept.toString());
  }

  private static boolean sets(List<Row> rows, String parameter) {
    return rows.stream()
        .map(row -> NameWithOptions.parse(row.params().getOrDefault("method", "auto")))
        .anyMatch(spec -> spec.options().containsKey(parameter));
  }

  private static List<String> allMethods() {
    return Methods.all().stream().map(MethodProvider::name).toList();
  }

  /** Like {@link #rows}, and refuses a choice that names what does not exist. */
  List<Row> checkedRows(Choice choice, List<Declaration> benchmarks, Planner.Defaults narrowed) {
    Set<String> known = new TreeSet<>();
    inSuites(benchmarks).forEach(benchmark -> known.add(suiteOf(benchmark.name())));
    for (String suite : choice.planner().suites()) {
      if (!known.contains(suite)) {
        throw new UnknownNameException("suite", suite, known);
      }
    }
    List<Row> rows = rows(choice, benchmarks, narrowed);
    choice.planner().check(inSuites(benchmarks), rows);
    rows.forEach(row -> checkNames(row.params()));
    return rows;
  }

  private static List<Declaration> inSuites(List<Declaration> benchmarks) {
    return benchmarks.stream().filter(one -> !NO_SUITES.contains(suiteOf(one.name()))).toList();
  }

  private static String suiteOf(String benchmark) {
    return OwnSuites.CONVENTIONS.suiteOf(benchmark);
  }

  /**
   * The rows of a class path's benchmarks.
   *
   * @param narrowed chooses among the default values of parameters that the user left open
   */
  List<Row> rows(Choice choice, List<Declaration> benchmarks, Planner.Defaults narrowed) {
    List<Row> rows =
        choice
            .planner()
            .rows(
                inSuites(benchmarks),
                (benchmark, parameter, declared) ->
                    narrowed.values(
                        benchmark,
                        parameter,
                        suiteOf(benchmark).equals("steiner")
                            ? declared
                            : withPlugins(parameter, declared)));
    List<Row> chosen =
        rows.stream()
            .filter(choice.inputs()::suits)
            .filter(Selection::takesItsCost)
            .map(this::withOwnSweeps)
            .map(Selection::withUsualGap)
            .distinct()
            .toList();
    if (!rows.stream().allMatch(Selection::takesItsCost)) {
      choice.notices().accept("rows that need costs that curve are left out under linear costs");
    }
    for (String parameter : sweeps.keySet()) {
      if (!chosen.isEmpty() && sets(rows, parameter) && !sets(chosen, parameter)) {
        throw new InputException(
            "none of the methods has a parameter \"" + parameter + "\" on this kind of problem");
      }
    }
    if (!sweeps.isEmpty() && chosen.stream().noneMatch(row -> row.params().containsKey("method"))) {
      choice.notices().accept("--set is ignored: none of these rows runs a method");
    }
    return chosen;
  }

  private static boolean isLinear(String cost) {
    return NameWithOptions.parse(cost).name().equalsIgnoreCase("linear");
  }

  private static boolean takesItsCost(Row row) {
    if (!isLinear(row.params().getOrDefault("cost", "bpr"))) {
      return true;
    }
    String method = NameWithOptions.parse(row.params().getOrDefault("method", "auto")).name();
    return !List.of("newton", "pathqp").contains(suiteOf(row.benchmark()))
        && FlowMethodProvider.solves(Methods.named(method), "linear");
  }

  /** A suite's annotations cannot know what a user's jar adds. */
  private static List<String> withPlugins(String parameter, List<String> declared) {
    List<String> all = new ArrayList<>(declared);
    if (parameter.equals("method")) {
      all.addAll(allMethods().stream().filter(name -> !Methods.isBuiltIn(name)).toList());
    } else if (parameter.equals("oracle") && declared.size() > 1) {
      all.addAll(
          Oracles.names().stream()
              .filter(name -> !name.equals("auto") && !declared.contains(name))
              .toList());
    } else if (parameter.equals("cost") && declared.size() > 1) {
      all.addAll(
          Costs.names().stream()
              .filter(name -> !Costs.isBuiltIn(name) && !declared.contains(name))
              .toList());
    }
    return all;
  }

  /** A row records the gap itself, so that it keeps its meaning if a method's usual gap changes. */
  private static Row withUsualGap(Row row) {
    String method = row.params().get("method");
    if (method == null || !OwnSuites.USUAL_GAP.equals(row.params().get("gap"))) {
      return row;
    }
    return row.with(
        "gap", Numbers.brief(Methods.named(NameWithOptions.parse(method).name()).usualGap()));
  }

  /** Refuses an unknown method, parameter or oracle now, and not in a fork. */
  static void checkNames(Map<String, String> params) {
    NameWithOptions method = NameWithOptions.parse(params.getOrDefault("method", "auto"));
    Settings.checkNames(parametersOf(method), method.options());
    String oracle = params.getOrDefault("oracle", "auto");
    if (!Oracles.names().contains(oracle)) {
      throw new UnknownNameException("oracle", oracle, Oracles.names());
    }
  }
}
