package io.dualflow.jmh.study.experiment;

import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Table;
import io.dualflow.jmh.study.published.Published;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Table 3 of Kiwiel, Larsson and Lindberg: ballstep on traffic problems, to three gaps. */
final class BallstepTable implements Experiment {
  @Override
  public String name() {
    return "ballstep";
  }

  @Override
  public List<Trial> trials() {
    return Published.rows("ballstep").stream().map(BallstepTable::trial).toList();
  }

  private static Trial trial(Map<String, String> printed) {
    return new Trial(
        Published.text(printed, "name"),
        "bpr;through-zones",
        "ballstep",
        "batch",
        true,
        Published.text(printed, "gap"),
        Double.POSITIVE_INFINITY,
        1.5);
  }

  @Override
  public List<TitledTable> sheets(Outcomes outcomes) {
    Table table =
        new Table(
            "instance",
            "gap",
            "delay",
            "printed delay",
            "iterations",
            "printed iterations",
            "seconds",
            "printed seconds",
            "remark");
    for (Map<String, String> printed : Published.rows("ballstep")) {
      outcomes.of(trial(printed)).ifPresent(score -> table.add(cells(printed, score)));
    }
    List<String> notes = new ArrayList<>();
    notes.add(
        "The delays DIFFER because the paper had other cost data than today's files, so only the"
            + " iterations compare.");
    notes.add("Cannot be rerun for lack of data: Linköping, Chicago and Skåne.");
    notes.addAll(outcomes.gaps(trials()));
    return List.of(new TitledTable(name(), "Kiwiel, Larsson and Lindberg, Table 3", table, notes));
  }

  private static List<String> cells(Map<String, String> printed, Score score) {
    double iterations = score.secondary(FindingKeys.ITERATIONS);
    return List.of(
        Published.text(printed, "name"),
        Published.text(printed, "gap"),
        Formats.format("%.6g", score.secondary(FindingKeys.UPPER)),
        Published.text(printed, "delay"),
        Formats.whole(iterations),
        Published.text(printed, "iterations"),
        Formats.figure(score.seconds()),
        Published.text(printed, "seconds"),
        Outcomes.remarks(
            score,
            Outcomes.remarkOnCount(
                "iterations", iterations, Published.number(printed, "iterations"))));
  }
}
