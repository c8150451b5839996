package io.dualflow.jmh.study.experiment;

import io.dualflow.jmh.harness.run.FindingKeys;
import io.dualflow.jmh.harness.run.Manifest;
import io.dualflow.jmh.harness.run.Row;
import io.dualflow.jmh.harness.run.RunFolder;
import io.dualflow.jmh.harness.run.Score;
import io.dualflow.jmh.harness.stats.Estimate;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Table;
import io.dualflow.jmh.suite.RaceBenchmark;
import io.dualflow.solver.internal.format.text.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The rows and the table of a race between dualflow and tap-b. */
public final class Race {
  private static final String BENCHMARK = RaceBenchmark.class.getName() + ".process";

  /** tap-b writes its flows to six decimals. */
  private static final double ROUNDING = 1e-8;

  private final Table table =
      new Table(
          "instance",
          "relative gap",
          "dualflow (s)",
          "tap-b (s)",
          "ratio",
          "95% interval",
          "dualflow's objective",
          "tap-b's objective",
          "remark");

  private final List<String> notes = new ArrayList<>();
  private boolean failed;

  /** The two solvers' rows for one problem. */
  public static List<Row> rows(String instance, double gap, int threads, double timeLimit) {
    return Stream.of(RaceBenchmark.OURS, RaceBenchmark.PEER)
        .map(
            solver ->
                new Row(
                    BENCHMARK,
                    Map.of(
                        "instance", instance,
                        "solver", solver,
                        "gap", Numbers.brief(gap),
                        "threads", Integer.toString(threads),
                        "limit", Numbers.brief(timeLimit))))
        .toList();
  }

  public Race(RunFolder run) {
    notes.add(
        "Whole processes, start and reading included. Objectives and gaps are recomputed from the"
            + " flows that each wrote.");
    Map<List<String>, Score> ours = new HashMap<>();
    for (Score score : run.scores()) {
      Map<String, String> params = score.row().params();
      List<String> problem =
          List.of(params.getOrDefault("instance", ""), params.getOrDefault("gap", ""));
      if (RaceBenchmark.OURS.equals(params.get("solver"))) {
        ours.put(problem, score);
      } else if (ours.containsKey(problem)) {
        add(problem, ours.get(problem), score);
      }
    }
    for (Manifest.Ended ended : run.failures()) {
      failed = true;
      notes.add("FAILED: " + ended.row().paramsText() + ": " + ended.error());
    }
  }

  private void add(List<String> problem, Score ours, Score peer) {
    double slack = ROUNDING * Math.abs(ours.secondary(FindingKeys.UPPER));
    boolean agree =
        ours.secondary(FindingKeys.LOWER) <= peer.secondary(FindingKeys.UPPER) + slack
            && peer.secondary(FindingKeys.LOWER) <= ours.secondary(FindingKeys.UPPER) + slack;
    failed |= !agree;
    Estimate ratio = Estimate.ofIndependent(ours.forkMeans(), peer.forkMeans());
    double margin = Math.exp(ratio.halfWidth(Rule.ALPHA));
    boolean counts = agree && Outcomes.isSolved(ours);
    table.add(
        problem.get(0),
        problem.get(1),
        Formats.figure(ours.seconds()),
        Formats.figure(peer.seconds()),
        counts ? (Outcomes.isSolved(peer) ? "" : "> ") + Formats.figure(ratio.ratio()) : "",
        counts && ratio.hasSpread()
            ? Formats.figure(ratio.ratio() / margin)
                + " to "
                + Formats.figure(ratio.ratio() * margin)
            : "",
        Formats.format("%.10g", ours.secondary(FindingKeys.UPPER)),
        Formats.format("%.10g", peer.secondary(FindingKeys.UPPER)),
        agree
            ? (shortfall(ours) + " " + shortfall(peer)).strip()
            : "FAILED: the objectives disagree");
  }

  private static String shortfall(Score score) {
    return Outcomes.isSolved(score)
        ? ""
        : Formats.format(
            "%s stopped at the time limit, at %.1e.",
            score.row().params().getOrDefault("solver", ""),
            score.secondary(FindingKeys.RELATIVE_GAP));
  }

  public boolean hasFailed() {
    return failed;
  }

  public TitledTable sheet() {
    return new TitledTable("race", "dualflow against tap-b", table, notes);
  }
}
