package io.dualflow.jmh.study.experiment;

import io.dualflow.jmh.fixture.SolveKeys;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.stats.Ratio;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.harness.store.Manifest;
import io.dualflow.jmh.harness.store.RunFolder;
import io.dualflow.jmh.harness.text.Formats;
import io.dualflow.jmh.harness.text.Table;
import io.dualflow.jmh.peer.OwnProcess;
import io.dualflow.solver.internal.format.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables of a race: each peer against dualflow, and what each contestant used. */
public final class RaceTables {
  private final RunFolder run;
  private final List<String> peers;

  public RaceTables(RunFolder run) {
    this.run = run;
    peers =
        run.manifest().plan().stream()
            .map(row -> param(row, "solver"))
            .filter(solver -> !solver.equals(OwnProcess.NAME))
            .distinct()
            .toList();
  }

  public List<TitledTable> sheets() {
    return List.of(resources(), ratios());
  }

  private TitledTable ratios() {
    // A lone peer gives the columns its name, and several share them.
    String peer = peers.size() == 1 ? peers.get(0) : "peer";
    List<String> header = new ArrayList<>(List.of("instance", "relative gap"));
    header.addAll(peers.size() == 1 ? List.of() : List.of("peer"));
    header.addAll(List.of("dualflow (s)", peer + " (s)", "ratio", "95% interval"));
    header.addAll(List.of("dualflow's objective", peer + "'s objective", "remark"));
    Table table = new Table(header);
    for (Score score : run.scores()) {
      if (peers.contains(param(score.row(), "solver"))) {
        oursBeside(score.row()).ifPresent(ours -> table.add(line(ours, score)));
      }
    }
    return new TitledTable("race", "dualflow against " + String.join(", ", peers), table, notes());
  }

  private Optional<Score> oursBeside(Row peer) {
    return run.scores().stream()
        .filter(score -> param(score.row(), "solver").equals(OwnProcess.NAME))
        .filter(score -> param(score.row(), "instance").equals(param(peer, "instance")))
        .filter(score -> param(score.row(), "gap").equals(param(peer, "gap")))
        .findFirst();
  }

  private List<String> line(Score ours, Score peer) {
    Row row = peer.row();
    List<String> cells = new ArrayList<>(List.of(param(row, "instance"), param(row, "gap")));
    cells.addAll(peers.size() == 1 ? List.of() : List.of(param(row, "solver")));
    cells.addAll(List.of(time(ours), time(peer)));
    cells.addAll(ratio(ours, peer));
    cells.addAll(List.of(objective(ours), objective(peer)));
    cells.add((remark(ours) + " " + remark(peer)).strip());
    return cells;
  }

  /** The ratio and its interval. A time-out leaves only a bound, and a failure nothing. */
  private static List<String> ratio(Score ours, Score peer) {
    if (hasFailed(ours) || hasFailed(peer) || (isOver(ours) && isOver(peer))) {
      return List.of("", "");
    }
    Ratio ratio = Ratio.unpaired(ours.forkMeans(), peer.forkMeans());
    if (isOver(ours) || isOver(peer)) {
      return List.of((isOver(peer) ? "> " : "< ") + Formats.figure(ratio.value()), "");
    }
    return List.of(
        Formats.figure(ratio.value()),
        ratio.hasInterval()
            ? Formats.figure(ratio.low()) + " to " + Formats.figure(ratio.high())
            : "");
  }

  private static String time(Score score) {
    if (isOver(score)) {
      BigDecimal seconds = new BigDecimal(score.seconds(), new MathContext(4));
      return "over " + seconds.stripTrailingZeros().toPlainString() + " s";
    }
    return hasFailed(score) ? "FAILED" : Formats.figure(score.seconds());
  }

  private static String objective(Score score) {
    double upper = score.secondary(FindingKeys.UPPER);
    return Double.isNaN(upper) ? "" : Formats.format("%.10g", upper);
  }

  private static String remark(Score score) {
    String solver = param(score.row(), "solver");
    if (isOver(score)) {
      return solver + " was ended at the time limit, in round " + score.forkMeans().size() + ".";
    }
    double asked = Numbers.parse(param(score.row(), "gap"));
    return !hasFailed(score) && asked > 0 && score.secondary(SolveKeys.RELATIVE_GAP) > asked
        ? solver + " reached the gap only to within its rounding."
        : "";
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    notes.add(
        "Whole processes, from their start to their written answer, each offered "
            + param(run.manifest().plan().get(0), "threads")
            + " thread(s). A ratio is the peer's time over dualflow's. Objectives and gaps are"
            + " recomputed from the answer of every run.");
    String seeds =
        run.scores().stream()
            .map(score -> Formats.whole(score.secondary(FindingKeys.ORDER_SEED)))
            .filter(seed -> !seed.isEmpty())
            .distinct()
            .collect(Collectors.joining(" and "));
    if (!seeds.isEmpty()) {
      notes.add("The order within each round was drawn with --seed " + seeds + ".");
    }
    if (run.manifest().rows().size() < run.manifest().plan().size()) {
      notes.add("This is one shard of the race; merge all of them for every ratio.");
    }
    for (Manifest.Ended ended : run.failures()) {
      Row row = ended.row();
      notes.add(
          "FAILED on "
              + param(row, "instance")
              + " to "
              + param(row, "gap")
              + ": "
              + ended.error());
    }
    return notes;
  }

  private TitledTable resources() {
    Table table =
        new Table(
            "instance",
            "relative gap",
            "solver",
            "runs",
            "wall (s)",
            "CPU (s)",
            "peak memory (MB)",
            "gap reached");
    for (Score score : run.scores()) {
      double gap = score.secondary(SolveKeys.RELATIVE_GAP);
      table.add(
          Stream.concat(
                  Stream.of("instance", "gap", "solver").map(name -> param(score.row(), name)),
                  Stream.of(
                      Integer.toString(score.forkMeans().size()),
                      time(score),
                      Formats.figure(score.secondary(FindingKeys.CPU_SECONDS)),
                      Formats.figure(score.secondary(FindingKeys.PEAK_BYTES) / 1e6),
                      Double.isNaN(gap) ? "" : Formats.format("%.1e", gap)))
              .toList());
    }
    return new TitledTable(
        "race-resources",
        "What each contestant used",
        table,
        List.of("Means over the runs, for a program with all the processes that it started."));
  }

  private static boolean hasFailed(Score score) {
    return score.secondary(FindingKeys.FAILED) == 1;
  }

  private static boolean isOver(Score score) {
    return !hasFailed(score) && !Outcomes.isSolved(score);
  }

  private static String param(Row row, String name) {
    return row.params().getOrDefault(name, "");
  }
}
