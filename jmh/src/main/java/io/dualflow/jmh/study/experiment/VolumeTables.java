package io.dualflow.jmh.study.experiment;

import io.dualflow.jmh.fixture.SolveKeys;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Table;
import io.dualflow.jmh.study.published.Published;
import io.dualflow.solver.internal.format.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tables 2 to 7 of Bahiense, Maculan and Sagastizábal: the volume algorithms on Steiner trees. */
final class VolumeTables implements Experiment {
  private static final List<String> METHODS = List.of("va", "rva", "bva");
  private static final Set<String> NO_DATA = Set.of("diw0445", "msm2846");
  private static final double TIME_LIMIT = 60;

  private static final String CAVEAT =
      "The paper ran on graphs that others had reduced, for up to 7200 s on a 133 MHz Pentium. We"
          + " start from the whole graphs, with our own reductions, dual ascent and local search,"
          + " so objectives and oracle calls do not compare. diw0445 and msm2846 cannot be rerun"
          + " for lack of data.";

  @Override
  public String name() {
    return "volume";
  }

  private static List<Map<String, String>> instances() {
    return Published.rows("volume-runs").stream()
        .filter(row -> !NO_DATA.contains(Published.text(row, "name")))
        .toList();
  }

  @Override
  public List<Trial> trials() {
    return instances().stream()
        .flatMap(row -> METHODS.stream().map(method -> trial(row, method)))
        .toList();
  }

  private static Trial trial(Map<String, String> printed, String method) {
    return new Trial(
        Published.text(printed, "name"), "bpr", method, "auto", true, "0", TIME_LIMIT, 0);
  }

  @Override
  public List<TitledTable> sheets(Outcomes outcomes) {
    return List.of(bySet(outcomes), byInstance(outcomes));
  }

  private TitledTable bySet(Outcomes outcomes) {
    Table table =
        new Table(
            "set",
            "method",
            "instances",
            "% proved",
            "printed % optimal",
            "oracle calls",
            "printed calls",
            "seconds",
            "printed seconds",
            "remark");
    for (Map<String, String> printed : Published.rows("volume-sets")) {
      String set = Published.text(printed, "set");
      String method = Published.text(printed, "method");
      List<Score> scores =
          instances().stream()
              .filter(row -> Published.text(row, "name").startsWith(set))
              .flatMap(row -> outcomes.of(trial(row, method)).stream())
              .toList();
      if (!scores.isEmpty()) {
        long proved =
            Math.round(
                100.0
                    * (double) scores.stream().filter(Outcomes::isSolved).count()
                    / scores.size());
        long optimal = Math.round(Published.number(printed, "optimal"));
        table.add(
            set,
            method,
            Integer.toString(scores.size()),
            Long.toString(proved),
            Long.toString(optimal),
            Formats.whole(
                scores.stream().mapToDouble(s -> s.secondary(SolveKeys.ORACLE_CALLS)).sum()),
            Published.text(printed, "calls"),
            Formats.figure(scores.stream().mapToDouble(Score::seconds).sum()),
            Published.text(printed, "seconds"),
            proved == optimal
                ? ""
                : "DIFFERS: " + (proved > optimal ? "more" : "fewer") + " proved");
      }
    }
    return new TitledTable(
        "volume-sets",
        "Bahiense, Maculan and Sagastizábal, Tables 2 to 4",
        table,
        List.of(CAVEAT, Outcomes.noteOnTimes(outcomes.of(trials()))));
  }

  private TitledTable byInstance(Outcomes outcomes) {
    Table table =
        new Table(
            "instance",
            "method",
            "lower",
            "upper",
            "proved",
            "printed proof",
            "oracle calls",
            "printed calls",
            "serious steps",
            "seconds",
            "printed seconds",
            "remark");
    for (Map<String, String> printed : instances()) {
      for (String method : METHODS) {
        outcomes
            .of(trial(printed, method))
            .ifPresent(score -> table.add(cells(printed, method, score)));
      }
    }
    List<String> notes = new ArrayList<>(List.of(CAVEAT));
    notes.add("Table 7, for bva, is not legible in our copy of the paper.");
    notes.addAll(outcomes.gaps(trials()));
    return new TitledTable(
        name(), "Bahiense, Maculan and Sagastizábal, Tables 5 to 7", table, notes);
  }

  private static List<String> cells(Map<String, String> printed, String method, Score score) {
    String proved = Outcomes.isSolved(score) ? "yes" : "no";
    String printedProof = printed.getOrDefault(method + "Proved", "");
    return List.of(
        Published.text(printed, "name"),
        method,
        Numbers.brief(score.secondary(FindingKeys.LOWER)),
        Numbers.brief(score.secondary(FindingKeys.UPPER)),
        proved,
        printedProof,
        Formats.whole(score.secondary(SolveKeys.ORACLE_CALLS)),
        printed.getOrDefault(method + "Calls", ""),
        Formats.whole(score.secondary(SolveKeys.DESCENT_STEPS)),
        Formats.figure(score.seconds()),
        printed.getOrDefault(method + "Seconds", ""),
        Outcomes.joined(
            Outcomes.remarkOnWarmth(score),
            printedProof.isEmpty() || printedProof.equals(proved) ? "" : "DIFFERS in the proof"));
  }
}
