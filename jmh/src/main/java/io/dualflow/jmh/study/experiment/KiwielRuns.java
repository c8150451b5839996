package io.dualflow.jmh.study.experiment;

import io.dualflow.jmh.fixture.SolveKeys;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Table;
import io.dualflow.jmh.study.published.Published;
import java.util.ArrayList;
import java.util.List;

/** Kiwiel's Table 8.2 or 8.3: alternating linearization under one cost. */
record KiwielRuns(String number, String cost) implements Experiment {
  private static final List<String> FIGURES =
      List.of("optimum", "iterations", "descents", "sigma", "newton", "seconds", "%Si", "%Or");

  @Override
  public String name() {
    return "kiwiel-" + number;
  }

  @Override
  public List<Trial> trials() {
    return KiwielCase.of(cost).stream().flatMap(each -> each.trials().stream()).toList();
  }

  @Override
  public List<TitledTable> sheets(Outcomes outcomes) {
    List<String> header = new ArrayList<>(List.of("instance", "run"));
    header.addAll(FIGURES);
    header.add("remark");
    Table table = new Table(header);
    boolean anyAl = false;
    for (KiwielCase each : KiwielCase.of(cost)) {
      if (each.trials().stream().anyMatch(outcomes::hasEnded)) {
        List<String> printed = new ArrayList<>(List.of(each.name(), "printed"));
        FIGURES.forEach(figure -> printed.add(Published.text(each.run(), figure)));
        printed.add("");
        table.add(printed);
      }
      for (Trial trial : each.trials()) {
        outcomes.of(trial).ifPresent(score -> table.add(cells(each, trial, score)));
      }
      anyAl |= outcomes.hasEnded(each.asPublished()) || outcomes.hasEnded(each.tuned());
    }
    List<String> notes = new ArrayList<>();
    notes.add(
        "l2que is AL as he ran it, in scalar code on one thread; batch is AL with the batch oracle"
            + " and vector code; auto is our fastest method. sigma is the sigma-solves in an"
            + " iteration, and newton the Newton steps in a 1-D problem. Printed times are from a"
            + " 2 GHz Pentium M; ours include the set-up.");
    notes.add(KiwielCase.NO_DATA);
    notes.addAll(outcomes.gaps(trials()));
    String title = "Kiwiel, Table " + number + ": " + cost + " costs, to a gap of 1e-5";
    return anyAl ? List.of(new TitledTable(name(), title, table, notes)) : List.of();
  }

  private static List<String> cells(KiwielCase each, Trial trial, Score score) {
    double iterations = score.secondary(FindingKeys.ITERATIONS);
    boolean al = !trial.equals(each.automatic());
    return List.of(
        each.name(),
        trial.oracle(),
        Formats.format("%.6g", score.secondary(FindingKeys.UPPER)),
        Formats.whole(iterations),
        al ? Formats.whole(score.secondary(SolveKeys.DESCENT_STEPS)) : "",
        Formats.figure(score.secondary(FindingKeys.COUNT + "sigmaSolves") / iterations),
        Formats.figure(
            score.secondary(FindingKeys.COUNT + "newtonSteps")
                / score.secondary(FindingKeys.COUNT + "newtonProblems")),
        Formats.figure(score.seconds()),
        Formats.whole(100 * score.secondary(FindingKeys.SHARE + "sigma")),
        Formats.whole(100 * score.secondary(FindingKeys.SHARE + "oracle")),
        Outcomes.remarks(
            score,
            each.remarkOnOptimum(score),
            al && Outcomes.isSolved(score)
                ? Outcomes.remarkOnCount(
                    "iterations", iterations, Published.number(each.run(), "iterations"))
                : ""));
  }
}
