package io.dualflow.jmh.study.experiment;

import io.dualflow.jmh.harness.run.Score;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Table;
import io.dualflow.jmh.study.published.Published;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** How much faster than the paper's configuration the tuned ones are, over Kiwiel's cases. */
final class SpeedUps {
  private static final int MANY_ARCS = 2000;

  private SpeedUps() {}

  static List<TitledTable> sheets(Outcomes outcomes) {
    Table table = new Table("solver", "cases", "count", "geometric mean", "least", "most");
    boolean any = false;
    for (String solver : List.of("al", "auto")) {
      for (String cases : List.of("all", "bpr", "kleinrock", MANY_ARCS + " arcs or more")) {
        DoubleSummaryStatistics logs =
            KiwielCase.all().stream()
                .filter(each -> belongs(each, cases))
                .mapToDouble(each -> logRatio(outcomes, each, solver))
                .filter(Double::isFinite)
                .summaryStatistics();
        if (logs.getCount() > 0) {
          any = true;
          table.add(
              solver,
              cases,
              Long.toString(logs.getCount()),
              Formats.figure(Math.exp(logs.getAverage())),
              Formats.figure(Math.exp(logs.getMin())),
              Formats.figure(Math.exp(logs.getMax())));
        }
      }
    }
    List<String> notes =
        List.of(
            "Warm times, set-up included, over those of AL with L2QUE in scalar code on one thread."
                + " Where that stopped at a time limit, the true ratio is higher. A case that the"
                + " faster solver did not finish is not counted.");
    return any
        ? List.of(
            new TitledTable("speed-ups", "Speed-ups over the paper's configuration", table, notes))
        : List.of();
  }

  private static boolean belongs(KiwielCase each, String cases) {
    return switch (cases) {
      case "all" -> true;
      case "bpr", "kleinrock" -> each.cost().equals(cases);
      default -> Published.number(each.problem(), "arcs") >= MANY_ARCS;
    };
  }

  private static double logRatio(Outcomes outcomes, KiwielCase each, String solver) {
    Optional<Score> ours =
        outcomes
            .of(solver.equals("al") ? each.tuned() : each.automatic())
            .filter(Outcomes::isSolved);
    return Math.log(
        outcomes.of(each.asPublished()).map(Score::seconds).orElse(Double.NaN)
            / ours.map(Score::seconds).orElse(Double.NaN));
  }
}
