package io.dualflow.jmh.cli;

import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Json;
import io.dualflow.jmh.harness.text.Table;
import io.dualflow.solver.FlowResult;
import io.dualflow.solver.Progress;
import io.dualflow.solver.Result;
import io.dualflow.solver.Status;
import io.dualflow.solver.method.Phase;
import io.dualflow.solver.problem.Problem;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A solve's result, as text, as JSON and as an exit code. */
record Answer(Problem problem, Result result, double readSeconds) {
  int exitCode() {
    return switch (result.status()) {
      case OPTIMAL -> Main.OK;
      case LIMIT -> Main.LIMIT;
      case INFEASIBLE -> Main.INFEASIBLE;
    };
  }

  /** Says why the gap was not reached, if it was not. */
  void explain(PrintWriter err) {
    if (result.status() != Status.OPTIMAL) {
      err.println(problem.name() + ": " + result.status().key() + ": " + result.reason());
    }
  }

  Map<String, @Nullable Object> json() {
    Progress progress = result.progress();
    Map<String, Double> share = new LinkedHashMap<>();
    for (Phase phase : progress.phases()) {
      share.put(phase.key(), progress.share(phase));
    }
    return Json.object(
        "instance", problem.name(),
        "cost", problem.costName(),
        "method", result.method(),
        "oracle", result.oracle(),
        "status", result.status().key(),
        "reason", result.reason(),
        "lower", result.lower(),
        "upper", result.upper(),
        "gap", progress.gap(),
        "relativeGap", relativeGap(),
        "iterations", progress.iterations(),
        "descentSteps", progress.descentSteps(),
        "oracleCalls", progress.oracleCalls(),
        "counts", result.counts(),
        "seconds", seconds(),
        "share", share);
  }

  private Map<String, Double> seconds() {
    Map<String, Double> seconds = new LinkedHashMap<>();
    if (HandOver.secondsSpent() > 0) {
      seconds.put("firstStart", HandOver.secondsSpent());
    }
    seconds.put("read", readSeconds);
    seconds.put("setup", result.setupSeconds());
    seconds.put("solve", result.progress().seconds());
    return seconds;
  }

  private double relativeGap() {
    return result instanceof FlowResult flow ? flow.relativeGap() : Double.NaN;
  }

  String text() {
    Progress progress = result.progress();
    Table table =
        new Table("instance", problem.name() + ", " + problem.costName() + ": " + problem.size());
    table.add("method", result.method() + " with the " + result.oracle() + " oracle");
    table.add("status", result.status().key());
    if (result.status() == Status.INFEASIBLE) {
      return table.toText();
    }
    table.add("lower", Formats.format("%.12g", result.lower()));
    table.add("upper", Formats.format("%.12g", result.upper()));
    table.add("gap", Formats.format("%.2e", progress.gap()));
    if (!Double.isNaN(relativeGap())) {
      table.add("relative gap", Formats.format("%.2e", relativeGap()));
    }
    table.add(
        "iterations",
        Formats.format(
            "%d, with %d descent steps and %d oracle calls",
            progress.iterations(), progress.descentSteps(), progress.oracleCalls()));
    double lost = HandOver.secondsSpent();
    table.add(
        "time",
        (lost > 0 ? "first start " + Formats.duration(lost) + ", " : "")
            + "read "
            + Formats.duration(readSeconds)
            + ", set-up "
            + Formats.duration(result.setupSeconds())
            + ", solve "
            + Formats.duration(progress.seconds()));
    table.add(
        "shares",
        progress.phases().stream()
            .filter(phase -> progress.seconds(phase) > 0)
            .map(phase -> phase.key() + " " + Formats.percent(progress.share(phase)))
            .collect(Collectors.joining(", ")));
    return table.toText();
  }
}
