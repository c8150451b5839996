package io.dualflow.jmh.cli;

import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.jmh.harness.gate.BaseBuild;
import io.dualflow.jmh.harness.gate.Gate;
import io.dualflow.jmh.harness.io.Processes;
import io.dualflow.jmh.harness.run.Jmh;
import io.dualflow.jmh.harness.run.JsonFile;
import io.dualflow.jmh.harness.run.Planner;
import io.dualflow.jmh.harness.run.Row;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.study.counts.Counts;
import io.dualflow.jmh.study.counts.CountsGate;
import io.dualflow.jmh.suite.Findings;
import io.dualflow.jmh.suite.SteinerSolveBenchmark;
import io.dualflow.oracle.registry.UnknownNameException;
import io.dualflow.solver.Solver;
import io.dualflow.solver.internal.format.text.OutputFile;
import io.dualflow.solver.problem.InputException;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "gate",
    sortOptions = false,
    description =
        "Fails if the working tree is slower than a revision, or does more work than a baseline.",
    footer = {
      "%nExamples:",
      "  dualflow gate --base main oracle qp",
      "  dualflow gate --counts",
      "  git bisect run ./dualflow gate --base v0.1.0 --bisect newton"
    })
final class GateCommand extends Subcommand {
  private static final double SECONDS_PER_ROW = 55;

  /** The variants that solves use. Peers and reference forms are gated only when asked for. */
  private static final Set<String> GATED_VARIANTS =
      Set.of("dijkstra", "l2que", "vector", "coupled");

  @Option(names = "--base", paramLabel = "REV", description = "The git revision to race against.")
  private @Nullable String base;

  @Mixin private Selection selection;

  @Option(
      names = "--budget",
      paramLabel = "SECONDS",
      description = "The most time for forks, after the builds. Default: 55 a row.")
  private @Nullable Double budget;

  @Option(
      names = "--bisect",
      description = "Exits 125 if a commit does not build, and 255 on bad usage.")
  private boolean bisect;

  @Option(
      names = "--counts",
      description =
          "Checks answers, iterations, oracle calls and bytes against a baseline instead.")
  private boolean counts;

  @Option(names = "--update", description = "With --counts: rewrites the baseline.")
  private boolean update;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "With --counts. Default: results/counts.json in the checkout.")
  private Path baseline = Processes.home().resolve("results").resolve("counts.json");

  @Mixin private VerdictOptions verdicts;

  @Override
  public Integer call() {
    try {
      if (counts == (base != null) || (update && !counts)) {
        throw new InputException("give either --base REV or --counts; --update goes with --counts");
      }
      return base != null ? race(base) : checkCounts();
    } catch (BaseBuild.BrokenException e) {
      int code = Main.explain(e, err());
      return bisect ? Main.BISECT_SKIP : code;
    }
  }

  private int checkCounts() {
    CountsGate gate = new CountsGate(Solver::solve);
    if (update) {
      OutputFile.checkWritable(baseline);
      JsonFile.write(baseline, gate.measure(CountsGate.defaultCases()));
      progress("wrote " + baseline);
      return Main.OK;
    }
    return verdicts.report(
        gate.check(JsonFile.read(baseline, Counts.class), CountsGate.defaultCases()), this);
  }

  private int race(String revision) {
    Rule rule = verdicts.rule();
    if (budget != null && !(budget >= 0)) {
      throw new InputException("--budget is " + budget + "; it must be at least 0");
    }
    Selection.Choice choice = selection.resolve(command, this::notice);
    choice
        .jmhOptions()
        .forbid("-f", "the gate adds forks until the rows are decided; limit it with --budget");
    choice.jmhOptions().requireOneMode();
    try (Jmh current = new Jmh(Jmh.ownClassPath(), Findings.class.getName())) {
      List<Row> rows = selection.rows(choice, current.benchmarks(), GateCommand::narrowed);
      choice.planner().check(current.benchmarks(), rows, UnknownNameException::new);
      rows.forEach(row -> Selection.checkNames(row.params()));
      Path jar =
          new BaseBuild(Processes.home(), BaseBuild.defaultCache()).jarOf(revision, this::progress);
      String plugins = Objects.requireNonNullElse(System.getenv("DUALFLOW_CLASSPATH"), "");
      try (Jmh old =
          new Jmh(
              jar + (plugins.isEmpty() ? "" : File.pathSeparator + plugins),
              Findings.class.getName())) {
        Gate gate =
            new Gate(
                contestant(old, choice),
                contestant(current, choice),
                rule,
                new Random(),
                this::progress);
        List<Row> baseRows = selection.rows(choice, old.benchmarks(), GateCommand::narrowed);
        return verdicts.report(
            gate.run(baseRows, rows, budget != null ? budget : SECONDS_PER_ROW * rows.size()),
            this);
      }
    }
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

  private static Gate.Contestant contestant(Jmh jmh, Selection.Choice choice) {
    return row ->
        jmh.run(row, choice.jmhOptions().over(Gate.forkOptions(row)), choice.inputs().flags(row));
  }
}
