package io.dualflow.jmh.harness.gate;

import io.dualflow.jmh.harness.compare.Change;
import io.dualflow.jmh.harness.compare.Comparison;
import io.dualflow.jmh.harness.compare.RowKey;
import io.dualflow.jmh.harness.compare.RowScores;
import io.dualflow.jmh.harness.run.Jmh;
import io.dualflow.jmh.harness.run.Planner;
import io.dualflow.jmh.harness.run.Row;
import io.dualflow.jmh.harness.run.Score;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.stats.SequentialVerdict;
import io.dualflow.jmh.harness.stats.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Races two builds. Each round runs one fork of each for every undecided row, back to back and in
 * random order, so that drift in the machine falls on both alike.
 */
public final class Gate {

  /** Runs one fork of a row. */
  public interface Contestant {
    Jmh.Attempt fork(Row row);
  }

  private final Contestant base;
  private final Contestant current;
  private final Rule rule;
  private final Random random;
  private final Consumer<String> progress;

  public Gate(
      Contestant base, Contestant current, Rule rule, Random random, Consumer<String> progress) {
    this.base = base;
    this.current = current;
    this.rule = rule;
    this.random = random;
    this.progress = progress;
  }

  /**
   * JMH's options for one fork: a warm-up long enough for the row's code, then short iterations.
   */
  public static List<String> forkOptions(Row row) {
    if (row.benchmark().endsWith(".cold")) {
      return List.of("-f", "1");
    }
    String suite = Planner.suiteOf(row.benchmark());
    String warmUp =
        switch (suite) {
          case "path" -> "200ms";
          case "qp" -> "500ms";
          case "oracle", "newton" -> "900ms";
          default -> "2500ms";
        };
    return List.of(
        "-f",
        "1",
        "-wi",
        "1",
        "-w",
        warmUp,
        "-i",
        row.params().containsKey("method") ? "10" : "35",
        "-r",
        "10ms");
  }

  /** Every row gets one pair of forks, which checks its answer; more only while time is left. */
  public Comparison run(List<Row> baseRows, List<Row> currentRows, double budgetSeconds) {
    long deadline = System.nanoTime() + (long) (Math.min(budgetSeconds, 1e9) * 1e9);
    List<Race> races =
        currentRows.stream()
            .map(
                row ->
                    new Race(
                        row,
                        baseRows.contains(row),
                        new SequentialVerdict(rule, currentRows.size())))
            .toList();
    List<Race> open = new ArrayList<>(races);
    for (int round = 1; !open.isEmpty(); round++) {
      progress.accept(
          "round " + round + ": " + open.size() + " of " + races.size() + " rows undecided");
      Collections.shuffle(open, random);
      for (Race race : List.copyOf(open)) {
        boolean fits = round == 1 || deadline - System.nanoTime() > race.longestPairNanos;
        if (!fits || !race.runPair()) {
          open.remove(race);
        }
      }
    }
    List<Change> changes = new ArrayList<>(races.stream().map(Race::change).toList());
    baseRows.stream()
        .filter(row -> !currentRows.contains(row))
        .forEach(row -> changes.add(Change.of(RowKey.of(row), Verdict.MISSING, "")));
    return new Comparison(changes, List.of());
  }

  private final class Race {
    private final Row row;
    private final boolean inBase;
    private final SequentialVerdict sequence;
    private final RowScores before = new RowScores(new ArrayList<>());
    private final RowScores after = new RowScores(new ArrayList<>());
    private @Nullable Change settled;
    private long longestPairNanos;

    Race(Row row, boolean inBase, SequentialVerdict sequence) {
      this.row = row;
      this.inBase = inBase;
      this.sequence = sequence;
    }

    /** Says whether the row wants another pair. */
    boolean runPair() {
      long start = System.nanoTime();
      Jmh.Attempt old = inBase && random.nextBoolean() ? base.fork(row) : null;
      Jmh.Attempt now = current.fork(row);
      old = inBase && old == null ? base.fork(row) : old;
      longestPairNanos = Math.max(longestPairNanos, System.nanoTime() - start);
      if (now.error() != null) {
        settled = Change.of(RowKey.of(row), Verdict.FAILED, now.error());
      } else if (old == null || old.error() != null) {
        settled =
            Change.of(
                RowKey.of(row), Verdict.NEW, old == null ? "" : "the base fails: " + old.error());
      } else {
        record(best(old.scores().get(0)), best(now.scores().get(0)));
      }
      return settled == null && sequence.wantsMore();
    }

    private void record(Score old, Score now) {
      before.scores().add(old);
      after.scores().add(now);
      String contradiction = new RowScores(List.of(now)).contradiction(new RowScores(List.of(old)));
      if (contradiction != null) {
        settled = Change.of(RowKey.of(now), Verdict.FAILED, contradiction);
      }
      sequence.add(now.seconds() / old.seconds());
    }

    Change change() {
      if (settled != null) {
        return settled;
      }
      Verdict verdict = sequence.finish();
      return Change.of(
          RowKey.of(after.scores().get(0)),
          verdict,
          before,
          after,
          sequence.estimate(),
          sequence.halfWidth(),
          sequence.forksNeeded());
    }
  }

  /** A fork counts with the best of its short iterations: other work only ever adds time. */
  private static Score best(Score score) {
    List<Double> sample = List.of(Collections.min(score.forks().get(0)));
    return new Score(
        score.row(),
        score.mode(),
        score.threads(),
        score.forks(),
        sample,
        score.secondary(),
        score.jvm(),
        "");
  }
}
