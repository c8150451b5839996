package io.dualflow.jmh.cli;

import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.jmh.harness.store.RunFolder;
import io.dualflow.jmh.peer.Contestant;
import io.dualflow.jmh.peer.OwnProcess;
import io.dualflow.jmh.peer.PeerCommand;
import io.dualflow.jmh.peer.TapB;
import io.dualflow.jmh.peer.Task;
import io.dualflow.jmh.study.experiment.RaceTables;
import io.dualflow.jmh.study.input.Inputs;
import io.dualflow.jmh.study.race.Race;
import io.dualflow.solver.problem.FlowProblem;
import io.dualflow.solver.problem.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "race",
    sortOptions = false,
    description = "Times dualflow and other programs as whole processes, and checks every answer.",
    footer = {
      "%nExamples:",
      "  dualflow race road:2000 --peer 'mine=./assign {net} {trips} {gap} {flows}'",
      "  dualflow race steiner:1600 --peer 'mine=python3 tree.py {instance} {tree}' --time-limit"
          + " 60",
      "  dualflow race Winnipeg berlin-center --data instances --tap-b ./tap --relative-gap"
          + " 1e-4,1e-8"
    })
final class RaceCommand extends Subcommand {
  private static final double NETWORK_GAP = 1e-6;

  @Parameters(
      arity = "1..*",
      paramLabel = "INSTANCE",
      description = "A network or a Steiner problem: a file, a name under --data, or a spec.")
  private List<String> instances;

  @Option(
      names = "--peer",
      paramLabel = "NAME=COMMAND",
      description =
          "A program to race; may be repeated. No shell runs it. It reads {net} and {trips}, or"
              + " {instance}; is told {gap} and {threads}; and writes {flows} or {tree}.")
  private List<String> peers = new ArrayList<>();

  @Option(names = "--tap-b", paramLabel = "PATH", description = "Races this binary of tap-b.")
  private @Nullable Path tapB;

  @Option(
      names = {"--relative-gap", "--gap"},
      paramLabel = "G",
      split = ",",
      description =
          "For all to reach. For flows, total travel time / shortest-path time - 1 (default: 1e-6)."
              + " For trees, cost / lower bound - 1 (default: 0).")
  private List<Double> gaps = new ArrayList<>();

  @Option(names = "--threads", paramLabel = "N", description = "For all. Default: all processors.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--repeats", paramLabel = "N", description = "Runs of each process. Default: 3.")
  private int repeats = 3;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Ends a run that takes longer, with all its processes. Default: none.")
  private double timeLimit = Double.POSITIVE_INFINITY;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Draws the order within each round. Default: a new one, which is recorded.")
  private int seed = ThreadLocalRandom.current().nextInt(1_000_000);

  @Mixin private DataOption data;
  @Mixin private RunOptions output;

  @Override
  public Integer call() {
    Path folder = output.folder();
    checkLimits(threads, timeLimit);
    if (repeats < 1 || timeLimit == 0) {
      throw new InputException("--repeats must be at least 1, and --time-limit more than 0");
    }
    List<Contestant> contestants = contestants();
    Inputs inputs = new Inputs(data.folder(), List.of(), this::notice);
    Race race = new Race(contestants, inputs, repeats, seed, this::progress);
    for (String instance : instances) {
      String label = inputs.add(instance);
      boolean isTree = true;
      if (inputs.problem(label) instanceof FlowProblem flow) {
        Workloads.requirePaths(instance, flow);
        isTree = false;
      }
      for (Contestant contestant : contestants) {
        contestant.checkSuits(instance, isTree);
      }
      gapsFor(isTree).forEach(gap -> race.add(label, new Task.Terms(gap, threads, timeLimit)));
    }
    if (System.getProperty(OwnProcess.LAUNCHER_PROPERTY) == null) {
      notice(
          "this race was not started by the launcher, so dualflow runs without its class archive"
              + " and JVM flags, and is slower than usual");
    }
    List<String> options = List.of("-f", Integer.toString(repeats));
    RunFolder run = race.complete(output.open(race.plan(), null, options, inputs));
    publish(new RaceTables(run).sheets(), folder);
    return run.failures().isEmpty() ? Main.OK : Main.REGRESSION;
  }

  private List<Double> gapsFor(boolean isTree) {
    if (!gaps.stream().allMatch(gap -> gap < 1 && (gap > 0 || (isTree && gap == 0)))) {
      throw new InputException("each gap must lie between 0 and 1; only a tree's may be 0");
    }
    return gaps.isEmpty() ? List.of(isTree ? 0 : NETWORK_GAP) : gaps;
  }

  private List<Contestant> contestants() {
    List<Contestant> all = new ArrayList<>();
    if (tapB != null) {
      if (!Files.isRegularFile(tapB) || !Files.isExecutable(tapB)) {
        throw new InputException(tapB + ": is no program that can be run; name tap-b's binary");
      }
      all.add(new TapB(tapB.toAbsolutePath().toString()));
    }
    peers.forEach(peer -> all.add(new PeerCommand(peer)));
    if (all.isEmpty()) {
      throw new InputException("a race needs a peer: give --peer 'NAME=COMMAND' or --tap-b PATH");
    }
    all.add(0, new OwnProcess(all.stream().anyMatch(Contestant::readsTntp)));
    Set<String> names = new HashSet<>();
    for (Contestant contestant : all) {
      if (!names.add(contestant.name())) {
        throw new InputException(
            "two contestants are named " + contestant.name() + "; give each --peer its own name");
      }
    }
    return all;
  }
}
