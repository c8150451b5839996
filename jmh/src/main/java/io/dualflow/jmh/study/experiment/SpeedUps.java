package io.dualflow.jmh.study.experiment;

import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Table;
import io.dualflow.jmh.study.published.Published;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** How much faster one way of solving Kiwiel's cases is than another, and on how many threads. */
final class SpeedUps {
  private static final int MANY_ARCS = 2000;
  private static final List<String> GROUPS =
      List.of("all", "bpr", "kleinrock", MANY_ARCS + " arcs or more");

  private record Way(String name, Function<KiwielCase, Trial> trial) {}

  private static final Way PUBLISHED = new Way("al as published", KiwielCase::asPublished);
  private static final Way TUNED = new Way("al", KiwielCase::tuned);
  private static final Way AUTO = new Way("auto", KiwielCase::automatic);

  /** The scores of a solver and its baseline on one case. */
  private record Pair(Score solver, Score baseline) {
    double logRatio() {
      return Math.log(baseline.seconds() / solver.seconds());
    }

    String threads() {
      return threadsOf(solver) + " against " + threadsOf(baseline);
    }

    private static String threadsOf(Score score) {
      return score.row().params().getOrDefault("threads", "1");
    }
  }

  private SpeedUps() {}

  static List<TitledTable> sheets(Outcomes outcomes) {
    Table table =
        new Table(
            "solver",
            "cases",
            "count",
            "geometric mean",
            "least",
            "most",
            "baseline",
            "threads",
            "slower",
            "unfinished");
    List<List<String>> rows = new ArrayList<>(rows(outcomes, TUNED, PUBLISHED));
    rows.addAll(rows(outcomes, AUTO, PUBLISHED));
    rows.addAll(rows(outcomes, AUTO, TUNED));
    rows.forEach(table::add);
    List<String> notes =
        List.of(
            "The baseline's warm time over the solver's, set-up included. al has the batch oracle"
                + " and vector code; as published, it has L2QUE and scalar code on one thread, so"
                + " only --threads 1 compares like with like. Where a baseline stopped at a time"
                + " limit, the true ratio is higher. A case that the solver did not finish is"
                + " counted only as unfinished.",
            Outcomes.noteOnTimes(
                outcomes.of(
                    KiwielCase.all().stream().flatMap(each -> each.trials().stream()).toList())));
    return rows.isEmpty()
        ? List.of()
        : List.of(new TitledTable("speed-ups", "Speed-ups on Kiwiel's cases", table, notes));
  }

  private static List<List<String>> rows(Outcomes outcomes, Way solver, Way baseline) {
    List<List<String>> rows = new ArrayList<>();
    for (String group : GROUPS) {
      List<KiwielCase> tried =
          KiwielCase.all().stream()
              .filter(each -> belongs(each, group))
              .filter(each -> outcomes.hasEnded(solver.trial().apply(each)))
              .filter(each -> outcomes.hasEnded(baseline.trial().apply(each)))
              .toList();
      List<Pair> finished =
          tried.stream()
              .flatMap(each -> pair(outcomes, each, solver, baseline).stream())
              .filter(pair -> Outcomes.isSolved(pair.solver()))
              .toList();
      long unfinished =
          tried.stream()
              .map(each -> outcomes.of(solver.trial().apply(each)))
              .filter(score -> score.filter(Outcomes::isSolved).isEmpty())
              .count();
      if (finished.isEmpty() && unfinished == 0) {
        continue;
      }
      DoubleSummaryStatistics logs =
          finished.stream().mapToDouble(Pair::logRatio).summaryStatistics();
      rows.add(
          List.of(
              solver.name(),
              group,
              Long.toString(logs.getCount()),
              finished.isEmpty() ? "" : Formats.figure(Math.exp(logs.getAverage())),
              finished.isEmpty() ? "" : Formats.figure(Math.exp(logs.getMin())),
              finished.isEmpty() ? "" : Formats.figure(Math.exp(logs.getMax())),
              baseline.name(),
              finished.stream().map(Pair::threads).distinct().collect(Collectors.joining(", ")),
              Long.toString(finished.stream().filter(pair -> pair.logRatio() < 0).count()),
              Long.toString(unfinished)));
    }
    return rows;
  }

  private static Optional<Pair> pair(Outcomes outcomes, KiwielCase each, Way solver, Way baseline) {
    Optional<Score> other = outcomes.of(baseline.trial().apply(each));
    return outcomes
        .of(solver.trial().apply(each))
        .flatMap(own -> other.map(theirs -> new Pair(own, theirs)))
        .filter(pair -> Double.isFinite(pair.logRatio()));
  }

  private static boolean belongs(KiwielCase each, String group) {
    return switch (group) {
      case "all" -> true;
      case "bpr", "kleinrock" -> each.cost().equals(group);
      default -> Published.number(each.problem(), "arcs") >= MANY_ARCS;
    };
  }
}
