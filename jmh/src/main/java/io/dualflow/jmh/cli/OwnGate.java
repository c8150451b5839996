package io.dualflow.jmh.cli;

import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.jmh.harness.gate.BaseRevision;
import io.dualflow.jmh.harness.gate.Recipe;
import io.dualflow.jmh.harness.gate.Subjects;
import io.dualflow.jmh.harness.io.Cleanup;
import io.dualflow.jmh.harness.io.Processes;
import io.dualflow.jmh.harness.launch.Jmh;
import io.dualflow.jmh.harness.lockstep.HostProcess;
import io.dualflow.jmh.harness.plan.Planner;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.suite.Findings;
import io.dualflow.jmh.suite.SteinerSolveBenchmark;
import io.dualflow.oracle.registry.UnknownNameException;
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

  static GateSides sides(
      String revision, Selection selection, Subcommand command, Cleanup cleanup) {
    Selection.Choice choice = selection.resolve(command.command, command::notice);
    GateSides.checkOptions(choice.jmhOptions(), command::notice);
    List<Row> rows;
    try (Jmh current = new Jmh(Jmh.ownClassPath(), Findings.class.getName())) {
      rows = selection.rows(choice, current.benchmarks(), OwnGate::narrowed);
      choice.planner().check(current.benchmarks(), rows, UnknownNameException::new);
    }
    rows.forEach(row -> Selection.checkNames(row.params()));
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
    List<Row> baseRows;
    try (Jmh old = new Jmh(basePath, Findings.class.getName())) {
      baseRows = selection.rows(choice, old.benchmarks(), OwnGate::narrowed);
    }
    HostProcess base = new HostProcess(basePath, Path.of("."), cleanup);
    HostProcess current = new HostProcess(Jmh.ownClassPath(), Path.of("."), cleanup);
    return new GateSides(
        base,
        current,
        Subjects.inModes(baseRows, base.benchmarks(), choice.jmhOptions()),
        Subjects.inModes(rows, current.benchmarks(), choice.jmhOptions()),
        choice.jmhOptions(),
        choice.inputs()::flags);
  }

  private static List<String> narrowed(String benchmark, String parameter, List<String> declared) {
    return switch (parameter) {
      case "instance" ->
          List.of(
              List.of("path", "oracle").contains(Planner.suiteOf(benchmark))
                  ? Workloads.PLANAR
                  : Workloads.SMALL,
              Workloads.SMALL_STEINER);
      case "step" -> List.of();
      case "cost" -> declared.subList(0, 1);
      case "variant" -> declared.stream().filter(GATED_VARIANTS::contains).toList();
      case "oracle" -> declared.stream().filter(name -> !GATED_VARIANTS.contains(name)).toList();
      case "method" -> {
        if (Planner.suiteOf(benchmark).equals("steiner")) {
          yield declared.stream().map(SteinerSolveBenchmark::defaultRow).toList();
        }
        yield benchmark.endsWith(".cold") ? List.of() : declared;
      }
      default -> declared;
    };
  }
}
