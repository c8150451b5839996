package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.bench.Effort;
import io.dualflow.jmh.harness.lockstep.Budget;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.text.Json;
import io.dualflow.jmh.study.input.Inputs;
import io.dualflow.jmh.study.profile.LockstepTime;
import io.dualflow.jmh.study.profile.Profile;
import io.dualflow.jmh.study.profile.ProfileReport;
import io.dualflow.jmh.study.profile.Sampler;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.internal.format.text.OutputFile;
import io.dualflow.solver.problem.InputException;
import io.dualflow.solver.problem.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "profile",
    sortOptions = false,
    description = "Shows where a warm solve's time goes.",
    footer = {
      "%nExamples:",
      "  dualflow profile planar:1000 --method al --oracle l2que,batch",
      "  dualflow profile planar1000 --data instances --cost kleinrock --flame flame.html"
    })
final class ProfileCommand extends Subcommand {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      split = ",",
      description = "One or several methods. Default: auto.")
  private List<String> methods = List.of("auto");

  @Option(
      names = "--oracle",
      paramLabel = "NAME",
      split = ",",
      description = "One or several oracles. Default: auto.")
  private List<String> oracles = List.of("auto");

  @Mixin private SolveArguments arguments;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "How many solves to measure. Default: 3.")
  private int repeats = 3;

  @Option(
      names = "--warmup",
      paramLabel = "SECONDS",
      description = "The least time spent solving before that. Default: 3.")
  private double warmUp = 3;

  @Option(
      names = "--flame",
      paramLabel = "FILE",
      description = "Samples the measured solves, and writes an HTML flame graph.")
  private @Nullable Path flame;

  @Option(
      names = "--budget",
      paramLabel = "SECONDS",
      description =
          "The most time for the forks that time several methods or oracles in turns; each still"
              + " gets one. Default: "
              + Effort.SECONDS_PER_ROW
              + " for each.")
  private double budget = Double.NaN;

  @Override
  public Integer call() {
    Budget timing = new Budget(budget);
    if (repeats < 1 || !(warmUp >= 0 && Double.isFinite(warmUp))) {
      throw new InputException("--repeats must be at least 1, and --warmup at least 0");
    }
    Map<String, SolveOptions> choices = choices();
    if (flame != null) {
      OutputFile.checkWritable(flame);
      Sampler.checkFlags(this::notice);
    }
    Problem problem = arguments.read(this::notice);
    ProfileReport report = new ProfileReport(problem);
    List<Profile> profiles = new ArrayList<>();
    List<Map<String, @Nullable Object>> objects = new ArrayList<>();
    Map<String, Long> stacks = new TreeMap<>();
    int code = Main.OK;
    for (Map.Entry<String, SolveOptions> choice : choices.entrySet()) {
      progress("profiling " + choice.getKey());
      Profile profile =
          new Profile(problem, choice.getValue(), warmUp, repeats, flame != null, this::notice);
      profiles.add(profile);
      profile
          .stacks()
          .forEach(
              (stack, samples) ->
                  stacks.put(choice.getKey().replace(';', ' ') + ";" + stack, samples));
      Answer answer = new Answer(problem, profile.median().result(), arguments.readSeconds());
      answer.explain(err());
      code = Math.max(code, answer.exitCode());
      objects.add(answer.json());
    }
    // A solve that a limit ended has no time that would be worth measuring again.
    List<LockstepTime> times =
        profiles.size() > 1 && code == Main.OK ? timeInTurns(timing) : List.of();
    for (int i = 0; i < objects.size(); i++) {
      objects.get(i).putAll(report.json(profiles.get(i), times.isEmpty() ? null : times.get(i)));
    }
    print(
        arguments.json
            ? Json.write(objects.size() == 1 ? objects.get(0) : objects)
            : report.text(profiles, times));
    arguments.writeFiles(problem, profiles.get(0).median().result(), this::print);
    if (flame != null) {
      Sampler.writeFlameGraph(stacks, problem.name(), flame);
    }
    return code;
  }

  private List<LockstepTime> timeInTurns(Budget timing) {
    if (!arguments.canBeReadAgain()) {
      return List.of();
    }
    Inputs inputs = arguments.inputs();
    String label = inputs.add(arguments.instance);
    List<Row> rows =
        methods.stream()
            .flatMap(
                method -> oracles.stream().map(oracle -> arguments.trial(label, method, oracle)))
            .distinct()
            .toList();
    try (BenchProgress progress = benchProgress()) {
      return LockstepTime.of(rows, inputs, timing, progress);
    }
  }

  private Map<String, SolveOptions> choices() {
    Map<String, SolveOptions> choices = new LinkedHashMap<>();
    for (String method : methods) {
      for (String oracle : oracles) {
        Selection.checkNames(Map.of("method", method, "oracle", oracle));
        choices.put(
            "method " + method + " with oracle " + oracle, arguments.options(method, oracle));
      }
    }
    if (arguments.printsTree()) {
      throw new InputException("profile prints its report; give --tree a file");
    }
    if (choices.size() > 1 && arguments.writesFiles()) {
      throw new InputException("--flows, --paths and --trace need one method and one oracle");
    }
    return choices;
  }
}
