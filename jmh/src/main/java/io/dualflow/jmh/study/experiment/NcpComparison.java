package io.dualflow.jmh.study.experiment;

import io.dualflow.jmh.fixture.SolveKeys;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The comparison in Table 1 of Lemaréchal, Ouorou and Petrou, on public instances. */
final class NcpComparison implements Experiment {
  /** A method, with the fewest and the most QPs that it took on the paper's 16 problems. */
  private record Range(String method, int fewest, int most) {}

  private static final List<Range> PRINTED =
      List.of(new Range("ncp", 3, 12), new Range("bfull", 11, 42), new Range("bhalf", 16, 1000));

  static final NcpComparison OF_LIKE_SIZE =
      new NcpComparison(
          "ncp",
          "other instances",
          "",
          List.of("planar30", "planar50", "grid1", "grid2", "grid3", "grid4"));

  static final NcpComparison TELECOM =
      new NcpComparison(
          "ncp-telecom",
          "real telecom networks",
          " These backbones from REPETITA, with synthetic demands under Kleinrock's delay, stand in"
              + " for the paper's private networks.",
          List.of(
              "Abilene",
              "Geant2012",
              "Renater2010",
              "rf1755_real_hard",
              "rf1221_real_hard",
              "rf6461_real_hard",
              "Cogentco",
              "rf1239_real_hard"));

  private static final String QPS = FindingKeys.COUNT + "qpSolves";

  private final String name;
  private final String kind;
  private final String remark;
  private final List<String> instances;

  private NcpComparison(String name, String kind, String remark, List<String> instances) {
    this.name = name;
    this.kind = kind;
    this.remark = remark;
    this.instances = instances;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<Trial> trials() {
    return instances.stream()
        .flatMap(instance -> PRINTED.stream().map(range -> trial(instance, range)))
        .toList();
  }

  private static Trial trial(String instance, Range range) {
    return new Trial(instance, "kleinrock", range.method(), "dijkstra", false, "1e-6", 60, 0.5);
  }

  @Override
  public List<TitledTable> sheets(Outcomes outcomes) {
    Table table =
        new Table(
            "instance",
            "method",
            "optimum",
            "QPs",
            "printed QPs",
            "oracle calls",
            "seconds",
            "remark");
    for (String instance : instances) {
      double qpsOfBetter = 0;
      for (Range range : PRINTED) {
        Optional<Score> score = outcomes.of(trial(instance, range));
        if (score.isPresent()) {
          table.add(cells(instance, range, score.get(), qpsOfBetter));
          qpsOfBetter = score.get().secondary(QPS);
        }
      }
    }
    List<String> notes = new ArrayList<>();
    notes.add(
        "The paper's 16 problems cannot be rerun for lack of data. On each of them, ncp took the"
            + " fewest QPs and bhalf the most; the printed QPs are their range."
            + remark);
    notes.addAll(outcomes.gaps(trials()));
    String title = "Lemaréchal, Ouorou and Petrou, Table 1, on " + kind + ", to a gap of 1e-6";
    return List.of(new TitledTable(name(), title, table, notes));
  }

  private static List<String> cells(String instance, Range range, Score score, double qpsOfBetter) {
    double qps = score.secondary(QPS);
    return List.of(
        instance,
        range.method(),
        Formats.format("%.8g", score.secondary(FindingKeys.UPPER)),
        Formats.whole(qps),
        range.fewest() + " to " + range.most(),
        Formats.whole(score.secondary(SolveKeys.ORACLE_CALLS)),
        Formats.figure(score.seconds()),
        Outcomes.remarks(
            score,
            (qps < range.fewest() && Outcomes.isSolved(score)) || qps > range.most()
                ? "DIFFERS: outside the printed range"
                : "",
            qps <= qpsOfBetter && Outcomes.isSolved(score)
                ? "DIFFERS from the printed ranking"
                : ""));
  }
}
