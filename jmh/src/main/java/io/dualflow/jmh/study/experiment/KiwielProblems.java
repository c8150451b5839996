package io.dualflow.jmh.study.experiment;

import io.dualflow.jmh.fixture.SolveKeys;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Table;
import io.dualflow.jmh.study.published.Published;
import java.util.ArrayList;
import java.util.List;

/** Kiwiel's Table 8.1: the problems' sizes and optima. */
final class KiwielProblems implements Experiment {
  private static final List<String> SIZES = List.of("nodes", "arcs", "commodities", "sources");

  @Override
  public String name() {
    return "kiwiel-8.1";
  }

  @Override
  public List<Trial> trials() {
    return KiwielCase.all().stream().map(KiwielCase::automatic).toList();
  }

  @Override
  public List<TitledTable> sheets(Outcomes outcomes) {
    List<String> header = new ArrayList<>(List.of("instance", "cost"));
    header.addAll(SIZES);
    header.addAll(List.of("lower", "upper", "printed optimum", "remark"));
    Table table = new Table(header);
    for (KiwielCase each : KiwielCase.all()) {
      outcomes.of(each.automatic()).ifPresent(score -> table.add(cells(each, score)));
    }
    List<String> notes = new ArrayList<>();
    notes.add(
        "A size in brackets is the printed one, where it differs. We count the nodes that have a"
            + " link, and the commodities that have demand between two different nodes.");
    notes.add(KiwielCase.NO_DATA);
    notes.addAll(outcomes.gaps(trials()));
    return List.of(new TitledTable(name(), "Kiwiel, Table 8.1: problems and optima", table, notes));
  }

  private static List<String> cells(KiwielCase each, Score score) {
    List<String> cells = new ArrayList<>(List.of(each.name(), each.cost()));
    String remark = "";
    for (String size : SIZES) {
      String ours = Formats.whole(score.secondary(SolveKeys.SIZE + size));
      String printed = Published.text(each.problem(), size);
      cells.add(ours.equals(printed) ? ours : ours + " (" + printed + ")");
      remark = ours.equals(printed) ? remark : "DIFFERS in size";
    }
    cells.add(Formats.format("%.7g", score.secondary(FindingKeys.LOWER)));
    cells.add(Formats.format("%.7g", score.secondary(FindingKeys.UPPER)));
    cells.add(each.printedOptimum());
    cells.add(Outcomes.remarks(score, each.remarkOnOptimum(score), remark));
    return cells;
  }
}
