package io.dualflow.jmh.cli;

import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.jmh.harness.gate.BaseRevision;
import io.dualflow.jmh.harness.gate.Recipe;
import io.dualflow.jmh.harness.gate.TwoBuilds;
import io.dualflow.jmh.harness.io.Cleanup;
import io.dualflow.jmh.harness.io.Processes;
import io.dualflow.jmh.harness.launch.Build;
import io.dualflow.jmh.harness.launch.ClassPaths;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.study.input.OwnForks;
import io.dualflow.jmh.suite.SteinerSolveBenchmark;
import io.dualflow.solver.problem.InputException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The two sides of a gate on dualflow's own checkout, and the rows that it runs by default. */
final class OwnGate {
  private static final Recipe RECIPE =
      new Recipe(
          "mvn -B -q -Dstyle.color=never -Dmaven.test.skip=true -Dassembly.skipAssembly=true"
              + " package",
          "jmh/target/benchmarks.jar");

  /** The variants that solves use. Peers and reference forms are gated only when asked for. */
  private static final Set<String> GATED_VARIANTS =
      Set.of("dijkstra", "l2que", "vector", "coupled");

  private OwnGate() {}

  static TwoBuilds builds(
      String revision, Selection selection, Subcommand command, Cleanup cleanup) {
    Selection.Choice choice = selection.resolve(command.command, command::notice);
    TwoBuilds.checkOptions(choice.jmhOptions(), command::notice);
    Build current = new Build(ClassPaths.own(), cleanup);
    List<Row> rows = selection.checkedRows(choice, current.benchmarks(), OwnGate::narrowed);
    if (Files.exists(Processes.home().resolve("lib/dualflow.jar"))) {
      throw new InputException(
          "an installed dualflow has no revisions of its own; name your project with --project"
              + " DIR");
    }
    Path jar =
        new BaseRevision(Processes.home(), revision)
            .cachedJar(RECIPE, BaseRevision.defaultCache(), cleanup, command::progress);
    String plugins = Objects.requireNonNullElse(System.getenv("DUALFLOW_CLASSPATH"), "");
    String basePath = jar + (plugins.isEmpty() ? "" : File.pathSeparator + plugins);
    Build base = new Build(basePath, cleanup);
    List<Row> baseRows = selection.rows(choice, base.benchmarks(), OwnGate::narrowed);
    return new TwoBuilds(
        base,
        current,
        choice.planner().inModes(baseRows, base.benchmarks()),
        choice.planner().inModes(rows, current.benchmarks()),
        (build, subject) -> OwnForks.side(build, subject, choice.jmhOptions(), choice.inputs()));
  }

  private static List<String> narrowed(String benchmark, String parameter, List<String> declared) {
    return switch (parameter) {
      case "instance" ->
          List.of(
              List.of("path", "oracle").contains(OwnSuites.CONVENTIONS.suiteOf(benchmark))
                  ? Workloads.PLANAR
                  : Workloads.SMALL,
              Workloads.SMALL_STEINER);
      case "step" -> List.of();
      case "cost" -> declared.subList(0, 1);
      case "variant" -> declared.stream().filter(GATED_VARIANTS::contains).toList();
      case "oracle" -> declared.stream().filter(name -> !GATED_VARIANTS.contains(name)).toList();
      case "method" -> {
        if (OwnSuites.CONVENTIONS.suiteOf(benchmark).equals("steiner")) {
          yield declared.stream().map(SteinerSolveBenchmark::defaultRow).toList();
        }
        yield benchmark.endsWith(".cold") ? List.of() : declared;
      }
      default -> declared;
    };
  }
}
