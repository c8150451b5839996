package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.run.Jmh;
import io.dualflow.jmh.harness.run.Row;
import io.dualflow.jmh.study.experiment.Race;
import io.dualflow.jmh.study.input.Inputs;
import io.dualflow.jmh.suite.Findings;
import io.dualflow.jmh.suite.RaceBenchmark;
import io.dualflow.solver.problem.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "race",
    sortOptions = false,
    description =
        "Times dualflow and your tap-b binary in turn, as whole processes on the same files.",
    footer = {
      "%nExamples:",
      "  dualflow race road:2000 --tap-b ~/tap-b/bin/tap",
      "  dualflow race Winnipeg berlin-center --data instances --tap-b ./tap --relative-gap"
          + " 1e-4,1e-8"
    })
final class RaceCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "INSTANCE",
      description = "A network file, a name under --data, or a generator spec.")
  private List<String> instances;

  @Option(names = "--tap-b", required = true, paramLabel = "PATH", description = "The binary.")
  private Path peer = Path.of("");

  @Option(
      names = "--relative-gap",
      paramLabel = "G",
      split = ",",
      defaultValue = "1e-6",
      description = "Total travel time / shortest-path time - 1 for both to reach. Default: 1e-6.")
  private List<Double> gaps = new ArrayList<>();

  @Option(names = "--threads", paramLabel = "N", description = "For both. Default: all processors.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--repeats", paramLabel = "N", description = "Runs of each process. Default: 3.")
  private int repeats = 3;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Handed to each solver, which measures it by its own clock.")
  private double timeLimit = Double.POSITIVE_INFINITY;

  @Mixin private DataOption data;
  @Mixin private RunOptions output;

  @Override
  public Integer call() {
    Path folder = output.folder();
    checkLimits(threads, timeLimit);
    if (!Files.isRegularFile(peer) || !Files.isExecutable(peer)) {
      throw new InputException(peer + ": is no program that can be run; name tap-b's binary");
    }
    if (repeats < 1 || gaps.stream().anyMatch(gap -> !(gap > 0 && gap < 1))) {
      throw new InputException("--repeats must be at least 1, and each gap between 0 and 1");
    }
    Inputs inputs = new Inputs(data.folder(), List.of(), this::notice);
    Set<Row> plan = new LinkedHashSet<>();
    for (String instance : instances) {
      String label = inputs.add(instance);
      gaps.forEach(gap -> plan.addAll(Race.rows(label, gap, threads, timeLimit)));
      if (!plan.stream().allMatch(inputs::suits)) {
        throw new InputException(instance + ": is a Steiner problem; a race needs a network");
      }
    }
    List<String> options = List.of("-f", Integer.toString(repeats));
    try (Jmh jmh = new Jmh(Jmh.ownClassPath(), Findings.class.getName())) {
      Race race =
          new Race(
              output
                  .open(List.copyOf(plan), options, inputs, this::progress)
                  .complete(row -> jmh.run(row, options, withPrograms(inputs.flags(row)))));
      publish(List.of(race.sheet()), folder);
      return race.hasFailed() ? Main.REGRESSION : Main.OK;
    }
  }

  private List<String> withPrograms(List<String> flags) {
    List<String> all = new ArrayList<>(flags);
    all.add("-D" + RaceBenchmark.PEER_PROPERTY + "=" + peer.toAbsolutePath());
    String launcher = System.getProperty(RaceBenchmark.LAUNCHER_PROPERTY);
    if (launcher != null) {
      all.add("-D" + RaceBenchmark.LAUNCHER_PROPERTY + "=" + launcher);
    }
    return all;
  }
}
