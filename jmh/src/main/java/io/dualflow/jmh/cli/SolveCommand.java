package io.dualflow.jmh.cli;

import io.dualflow.jmh.report.Json;
import io.dualflow.solver.Result;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.problem.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "solve",
    sortOptions = false,
    description = "Solves an instance, and prints certified bounds on its optimum.",
    footer = {
      "%nExamples:",
      "  dualflow solve planar:1000 --cost kleinrock --json",
      "  dualflow solve ChicagoSketch_net.tntp --method al --flows flows.csv"
    })
final class SolveCommand extends Subcommand {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "auto, or a method listed below. Default: auto.")
  private String method = "auto";

  @Option(
      names = "--oracle",
      paramLabel = "NAME",
      description = "auto, batch, dijkstra or l2que. Default: auto.")
  private String oracle = "auto";

  @Mixin private SolveArguments arguments;

  @Override
  public Integer call() {
    SolveOptions options = arguments.options(method, oracle);
    Problem problem = arguments.read(this::notice);
    return Interruption.during(
        interrupted -> solve(problem, options.withInterruption(interrupted)));
  }

  private int solve(Problem problem, SolveOptions options) {
    ProgressLine line = new ProgressLine(err());
    Result result =
        Solver.solve(problem, ProgressLine.isWanted() ? options.withListener(line) : options);
    line.erase();
    Answer answer = new Answer(problem, result, arguments.readSeconds());
    print(arguments.json ? Json.write(answer.json()) : answer.text());
    answer.explain(err());
    arguments.writeFiles(problem, result);
    return answer.exitCode();
  }
}
