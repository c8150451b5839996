package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.text.Json;
import io.dualflow.jmh.harness.text.Table;
import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.Result;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.Status;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.problem.Problem;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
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
    SolveOptions options = arguments.options(method, oracle).withOneShot(true);
    return Interruption.during(interrupted -> readAndSolve(options, interrupted));
  }

  private int readAndSolve(SolveOptions options, BooleanSupplier interrupted) {
    long start = System.nanoTime();
    double spent = HandOver.secondsSpent();
    DoubleSupplier seconds = () -> spent + (double) (System.nanoTime() - start) / 1e9;
    Consumer<String> notices = spent > 0 ? givenAlready -> {} : this::notice;
    StopSignal stop =
        new StopSignal(
            () -> interrupted.getAsBoolean() || seconds.getAsDouble() >= arguments.timeLimit,
            StopSignal.PATIENCE_NANOS);
    Optional<Problem> problem = LimitedRead.until(stop, () -> arguments.read(notices));
    if (problem.isEmpty()) {
      return reportUnread(
          interrupted.getAsBoolean() ? "interrupted" : "the time limit was reached",
          seconds.getAsDouble());
    }
    double left = Math.max(0, arguments.timeLimit - seconds.getAsDouble());
    return solve(problem.get(), options, left, interrupted);
  }

  /** The keys of an {@link Answer}, with null for all that only the instance could tell. */
  private int reportUnread(String cause, double seconds) {
    String status = Status.LIMIT.key();
    String reason = cause + " while reading";
    Map<String, @Nullable Object> json =
        Json.object(
            "instance",
            arguments.instance,
            "cost",
            null,
            "method",
            method,
            "oracle",
            "none",
            "status",
            status,
            "reason",
            reason,
            "lower",
            null,
            "upper",
            null,
            "gap",
            null,
            "relativeGap",
            null,
            "iterations",
            0,
            "descentSteps",
            0,
            "oracleCalls",
            0,
            "counts",
            Map.of(),
            "seconds",
            Json.object("read", seconds, "setup", 0.0, "solve", 0.0),
            "share",
            Map.of(Phase.OTHER.key(), 1.0));
    Table table = new Table("instance", arguments.instance);
    table.add("status", status);
    summarize(arguments.json ? Json.write(json) : table.toText());
    err().println(arguments.instance + ": " + status + ": " + reason);
    return Main.LIMIT;
  }

  private int solve(
      Problem problem, SolveOptions options, double secondsLeft, BooleanSupplier interrupted) {
    ProgressLine line = new ProgressLine(err());
    SolveOptions watched = ProgressLine.isWanted() ? options.withListener(line) : options;
    HandOver handOver = new HandOver();
    handOver.watch(
        secondsLeft,
        arguments.readSeconds(),
        interrupted,
        () -> {
          line.erase();
          notice("this solve is a long one; it starts again with the optimizing compiler");
        });
    Result result;
    try {
      result =
          Solver.solve(problem, watched.withTimeLimit(secondsLeft).withInterruption(interrupted));
    } finally {
      handOver.finish();
    }
    line.erase();
    Answer answer = new Answer(problem, result, arguments.readSeconds());
    summarize(arguments.json ? Json.write(answer.json()) : answer.text());
    answer.explain(err());
    arguments.writeFiles(problem, result, this::print);
    return answer.exitCode();
  }

  private void summarize(String text) {
    if (arguments.printsTree()) {
      err().print(text);
      err().flush();
    } else {
      print(text);
    }
  }
}
