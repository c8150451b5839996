package io.dualflow.jmh.harness.gate;

import io.dualflow.jmh.harness.compare.Change;
import io.dualflow.jmh.harness.compare.ForkFacts;
import io.dualflow.jmh.harness.compare.RowKey;
import io.dualflow.jmh.harness.compare.RowScores;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.lockstep.ForkFailure;
import io.dualflow.jmh.harness.lockstep.Pair;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.plan.Subject;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.stats.SequentialVerdict;
import io.dualflow.jmh.harness.stats.Verdict;
import io.dualflow.jmh.harness.text.Formats;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One row's pairs of forks so far, and what they have decided. */
final class RowRace {
  /** A stall this long is within what a shared machine does to a healthy fork. */
  private static final double LEAST_PATIENCE = 10;

  private static final double PATIENCE_OVER_SEEN = 5;
  private static final int FEW_OPERATIONS = 50;

  /** Past both of these, more bytes are a change in the code and not in JMH's bookkeeping. */
  private static final double MORE_BYTES = 1.1;

  private static final double SMALLEST_OBJECT = 15;

  /** The samples of the row, or of one member of its group. */
  private record Series(RowScores before, RowScores after, SequentialVerdict verdict) {}

  private final Subject subject;
  private final Rule rule;
  private final int rows;
  private final List<Pair> pairs = new ArrayList<>();
  private final Map<Row, Series> series = new LinkedHashMap<>();
  private final boolean inBase;
  private @Nullable Change settled;
  private @Nullable String baseFailure;
  private int lostPairs;
  private long longestPairNanos;

  /** {@code rows} is how many rows share the error rate. */
  RowRace(Subject subject, boolean inBase, Rule rule, int rows) {
    this.subject = subject;
    this.inBase = inBase;
    this.rule = rule;
    this.rows = rows;
  }

  long longestPairNanos() {
    return longestPairNanos;
  }

  /** Says whether the row wants another pair. It has {@code share} seconds for all of them. */
  boolean runPair(Gate.Course course, double share) {
    long start = System.nanoTime();
    boolean withBase = inBase && (baseFailure == null || !pairs.isEmpty());
    try {
      Pair pair = course.run(subject, withBase, patience(share), share);
      if (withBase) {
        record(pair);
      } else {
        settle(Verdict.NEW, baseFailure == null ? "" : "the base fails: " + baseFailure);
      }
    } catch (ForkFailure failure) {
      String cause = String.valueOf(failure.getMessage());
      if (failure.isInBase() && withBase) {
        baseFailure = cause;
        // A change that mends a broken benchmark must be able to pass, if its own fork is sound.
        // A base that fails only now and then loses that pair, and the others still count.
        return pairs.isEmpty() ? runPair(course, share) : ++lostPairs <= pairs.size();
      }
      settle(Verdict.FAILED, cause);
    }
    longestPairNanos = Math.max(longestPairNanos, System.nanoTime() - start);
    return settled == null && series.values().stream().anyMatch(one -> one.verdict.wantsMore());
  }

  private double patience(double share) {
    double seen = pairs.stream().mapToDouble(Pair::longestSilence).max().orElse(share);
    return Math.max(LEAST_PATIENCE, Math.min(share, PATIENCE_OVER_SEEN * seen));
  }

  private void settle(Verdict verdict, String note) {
    settled = Change.of(new RowKey(subject.row(), subject.mode(), 1, ""), verdict, note);
  }

  private void record(Pair pair) {
    pairs.add(pair);
    Score old = pair.forks().get(0).score();
    Score now = pair.forks().get(1).score();
    String contradiction = new RowScores(List.of(now)).contradiction(new RowScores(List.of(old)));
    if (contradiction != null) {
      settle(Verdict.FAILED, contradiction);
    } else if (old.setup().batchSize() != now.setup().batchSize()
        || old.threads() != now.threads()) {
      settle(
          Verdict.INCONCLUSIVE,
          "the threads or the batch sizes differ, so the scores do not compare");
    }
    // A group's members split its part of the error rate with it.
    int tests = rows * (1 + now.members().size());
    add(old, now, tests);
    for (Score member : now.members()) {
      old.members().stream()
          .filter(other -> other.row().equals(member.row()) && Double.isFinite(other.seconds()))
          .forEach(other -> add(other, member, tests));
    }
  }

  private void add(Score old, Score now, int tests) {
    if (!Double.isFinite(now.seconds())) {
      settle(Verdict.FAILED, now.row().shortName() + " did no work");
      return;
    }
    Series one =
        series.computeIfAbsent(
            now.row(),
            row ->
                new Series(
                    new RowScores(new ArrayList<>()),
                    new RowScores(new ArrayList<>()),
                    new SequentialVerdict(rule, tests)));
    if (one.verdict.wantsMore()) {
      one.before.scores().add(old);
      one.after.scores().add(now);
      one.verdict.add(now.seconds() / old.seconds());
    }
  }

  /** The row's verdict, followed by those of its group's members. */
  List<Change> finish(Consumer<String> warnings) {
    if (settled != null) {
      if (settled.verdict() == Verdict.NEW && baseFailure != null) {
        warnings.accept(subject.row() + " was not compared, since the base fails: " + baseFailure);
      }
      return List.of(settled);
    }
    if (lostPairs > 0) {
      warnings.accept(
          subject.row() + ": " + lostPairs + " fork(s) of the base failed: " + baseFailure);
    }
    List<Change> changes = new ArrayList<>();
    for (Series one : series.values()) {
      Verdict verdict = one.verdict.finish();
      changes.add(
          Change.of(
              RowKey.of(one.after.scores().get(0)),
              verdict,
              one.before,
              one.after,
              one.verdict.estimate(),
              one.verdict.halfWidth(),
              one.verdict.forksNeeded()));
    }
    changes.set(0, described(changes.get(0), warnings));
    return changes;
  }

  private Change described(Change row, Consumer<String> warnings) {
    long unsteady = pairs.stream().filter(pair -> !pair.steady()).count();
    ForkFacts facts =
        new ForkFacts(
            pairs.size(),
            bytes(0),
            bytes(1),
            pairs.stream().allMatch(Pair::pinned),
            2 * unsteady < pairs.size(),
            pairs.get(0).forks().get(1).flags());
    Change change = row.paired(facts);
    if (!facts.steady()) {
      change =
          change.noting(
              unsteady + " of " + pairs.size() + " pairs never became steady; raise --warmup");
    }
    double margin = Math.max(SMALLEST_OBJECT, pairs.get(0).forks().get(1).bytesMargin());
    if (facts.newBytes() > MORE_BYTES * facts.baseBytes() + margin) {
      String more =
          Formats.format(
              "allocates %.0f bytes an operation, not %.0f", facts.newBytes(), facts.baseBytes());
      change = change.noting(more);
      warnings.accept(subject.row() + " " + more);
    }
    long operations =
        pairs.stream().mapToLong(pair -> pair.forks().get(1).operations()).max().orElse(0);
    if (operations < FEW_OPERATIONS
        && !subject.isSingleShot()
        && change.verdict() != Verdict.SLOWER) {
      change =
          change.noting("with " + operations + " operations a fork, a rare cost could be missed");
    }
    List<String> baseFlags = pairs.get(0).forks().get(0).flags();
    if (!baseFlags.equals(facts.flags())) {
      warnings.accept(
          subject.row() + ": the base has other JVM flags: " + String.join(" ", baseFlags));
    }
    return change;
  }

  private double bytes(int side) {
    return pairs.stream()
        .mapToDouble(pair -> pair.forks().get(side).bytes())
        .average()
        .orElse(Double.NaN);
  }
}
