package io.dualflow.jmh.cli;

import io.dualflow.jmh.fixture.OwnSuites;
import io.dualflow.jmh.harness.bench.Bench;
import io.dualflow.jmh.harness.bench.Effort;
import io.dualflow.jmh.harness.bench.InLockstep;
import io.dualflow.jmh.harness.bench.Measuring;
import io.dualflow.jmh.harness.io.Cleanup;
import io.dualflow.jmh.harness.launch.Build;
import io.dualflow.jmh.harness.launch.ClassPaths;
import io.dualflow.jmh.harness.plan.Rivals;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.store.Rivalry;
import io.dualflow.jmh.harness.store.RunFolder;
import io.dualflow.jmh.harness.store.RunRecorder;
import io.dualflow.jmh.study.experiment.Reproduction;
import io.dualflow.jmh.study.input.Inputs;
import io.dualflow.jmh.study.input.OwnForks;
import io.dualflow.oracle.registry.UnknownNameException;
import io.dualflow.solver.instance.Instances;
import io.dualflow.solver.problem.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "reproduce",
    sortOptions = false,
    description = "Reruns a published experiment, and prints our figures beside the paper's.",
    footer = {
      "%nExamples:",
      "  dualflow reproduce ncp --data instances --out runs/ncp",
      "  dualflow reproduce kiwiel-8.2 --instance planar100 --instance grid5",
      "  dualflow reproduce all --shard 1/4 --out runs/1"
    })
final class ReproduceCommand extends Subcommand {
  /** The most that a solve warms, after the fixed warm-up of its trial. */
  private static final double WARMUP_SECONDS = 8;

  @Parameters(
      arity = "1..*",
      paramLabel = "TABLE",
      description =
          "kiwiel-8.1, kiwiel-8.2, kiwiel-8.3, kiwiel (all three), ballstep, ncp, ncp-telecom (a"
              + " part of ncp), volume or all.")
  private List<String> tables;

  @Option(
      names = "--instance",
      paramLabel = "NAME",
      split = ",",
      description = "Reruns only these of the paper's instances.")
  private List<String> instances = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "For the solves that the paper does not tie to one. Default: all processors.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each solve. Those of ncp and volume never get more than 60.")
  private @Nullable Double timeLimit;

  @Mixin private DataOption data;
  @Mixin private RunOptions output;

  @Override
  public Integer call() {
    Path folder = output.folder();
    checkLimits(threads, timeLimit != null ? timeLimit : 0);
    Inputs inputs = new Inputs(data.folder(), List.of(), text -> {});
    List<Row> plan = withData(chosen(Reproduction.plan(tables, threads, timeLimit)), inputs);
    Effort effort = Effort.oneRound(WARMUP_SECONDS);
    Rivalry rivalry =
        Rivalry.of(plan, Rivals.usual(OwnSuites.CONVENTIONS), effort.precision(), Map.of());
    RunRecorder recorder = output.open(plan, rivalry, List.of(), inputs);
    RunFolder run;
    try (Cleanup cleanup = new Cleanup();
        BenchProgress progress = benchProgress()) {
      Build build = new Build(ClassPaths.own(), cleanup);
      Measuring measuring =
          new InLockstep(effort, true, recorder.run().manifest().rows(), progress::notice);
      run =
          new Bench(
                  measuring,
                  effort.budget(),
                  row -> List.of(OwnForks.solve(build, row, inputs)),
                  progress)
              .complete(recorder, List.of());
    }
    publish(Reproduction.sheets(run), folder);
    return run.failures().isEmpty() ? Main.OK : Main.REGRESSION;
  }

  private List<Row> chosen(List<Row> plan) {
    List<String> known = plan.stream().map(ReproduceCommand::instanceOf).distinct().toList();
    for (String instance : instances) {
      if (known.stream().noneMatch(instance::equalsIgnoreCase)) {
        throw new UnknownNameException("instance of these tables", instance, known);
      }
    }
    return plan.stream()
        .filter(
            row ->
                instances.isEmpty()
                    || instances.stream().anyMatch(instanceOf(row)::equalsIgnoreCase))
        .toList();
  }

  private List<Row> withData(List<Row> plan, Inputs inputs) {
    Set<String> absent = new LinkedHashSet<>();
    for (String name : plan.stream().map(ReproduceCommand::instanceOf).distinct().toList()) {
      if (Instances.find(name, data.folder()).isPresent()) {
        inputs.addAs(name, name);
      } else {
        absent.add(name);
      }
    }
    List<Row> rows = plan.stream().filter(row -> !absent.contains(instanceOf(row))).toList();
    String remedy = "give their folder with --data, or run dualflow instances fetch";
    if (rows.isEmpty()) {
      throw new InputException("found none of the instances; " + remedy);
    }
    if (!absent.isEmpty()) {
      notice("left out, since they were not found: " + String.join(", ", absent) + "; " + remedy);
    }
    return rows;
  }

  private static String instanceOf(Row row) {
    return row.params().getOrDefault("instance", "");
  }
}
