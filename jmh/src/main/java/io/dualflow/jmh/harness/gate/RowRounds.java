package io.dualflow.jmh.harness.gate;

import io.dualflow.jmh.harness.compare.Change;
import io.dualflow.jmh.harness.compare.ForkFacts;
import io.dualflow.jmh.harness.compare.RowKey;
import io.dualflow.jmh.harness.compare.RowScores;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.lockstep.Deadline;
import io.dualflow.jmh.harness.lockstep.ForkFailure;
import io.dualflow.jmh.harness.lockstep.Patience;
import io.dualflow.jmh.harness.lockstep.Round;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.plan.Subject;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.stats.Verdict;
import io.dualflow.jmh.harness.text.Formats;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One row's pairs of forks so far, and what they have decided. */
final class RowRounds {
  private static final int FEW_OPERATIONS = 50;

  /** Past both of these, more bytes are a change in the code and not in JMH's bookkeeping. */
  private static final double MORE_BYTES = 1.1;

  private static final double SMALLEST_OBJECT = 15;

  private final Subject subject;
  private final Rule rule;
  private final int rows;
  private final double share;
  private final Patience patience;
  private final List<Round> pairs = new ArrayList<>();
  private final Map<Row, PairedVerdict> verdicts = new LinkedHashMap<>();
  private final boolean inBase;
  private @Nullable Change settled;
  private @Nullable String baseFailure;
  private int lostPairs;
  private double secondsUsed;

  /**
   * Starts a row.
   *
   * @param rows how many rows share the error rate
   * @param share the seconds that the row has for all its pairs
   */
  RowRounds(Subject subject, boolean inBase, Rule rule, int rows, double share) {
    this.subject = subject;
    this.inBase = inBase;
    this.rule = rule;
    this.rows = rows;
    this.share = share;
    patience = new Patience(share);
  }

  /** The mean time of a pair. */
  double pairSeconds() {
    return secondsUsed / Math.max(1, pairs.size());
  }

  /** Says whether the row wants another pair. It can expect {@code secondsLeft} more for them. */
  boolean runPair(Gate.Forks forks, double secondsLeft) {
    long start = System.nanoTime();
    boolean withBase = inBase && (baseFailure == null || !pairs.isEmpty());
    boolean refined =
        verdicts.values().stream().anyMatch(one -> one.wantsRefined(secondsLeft / pairSeconds()))
            && forks.canRefine(subject);
    try {
      Round pair = forks.run(subject, withBase, refined, share, patience);
      if (withBase) {
        record(pair, refined);
      } else {
        settle(Verdict.NEW, baseFailure == null ? "" : "the base fails: " + baseFailure);
      }
    } catch (ForkFailure failure) {
      String cause = String.valueOf(failure.getMessage());
      if (failure.side() == 0 && withBase) {
        baseFailure = cause;
        // A change that mends a broken benchmark must be able to pass, if its own fork is sound.
        // A base that fails only now and then loses that pair, and the others still count.
        return pairs.isEmpty() ? runPair(forks, secondsLeft) : ++lostPairs <= pairs.size();
      }
      settle(Verdict.FAILED, cause);
    }
    secondsUsed += Deadline.secondsSince(start);
    return settled == null && verdicts.values().stream().anyMatch(PairedVerdict::wantsMore);
  }

  private void settle(Verdict verdict, String note) {
    settled = Change.of(new RowKey(subject.row(), subject.mode(), 1, ""), verdict, note);
  }

  private void record(Round pair, boolean refined) {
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
    add(old, now, tests, refined);
    for (Score member : now.members()) {
      old.members().stream()
          .filter(other -> other.row().equals(member.row()) && Double.isFinite(other.seconds()))
          .forEach(other -> add(other, member, tests, refined));
    }
  }

  private void add(Score old, Score now, int tests, boolean refined) {
    if (!Double.isFinite(now.seconds())) {
      settle(Verdict.FAILED, now.row().shortName() + " did no work");
      return;
    }
    verdicts
        .computeIfAbsent(now.row(), row -> new PairedVerdict(rule, tests))
        .add(old, now, refined);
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
    verdicts.values().forEach(one -> changes.add(one.finish(pairSeconds())));
    changes.set(0, described(changes.get(0), warnings));
    return changes;
  }

  private Change described(Change row, Consumer<String> warnings) {
    long unsteady = pairs.stream().filter(pair -> !pair.isSteady()).count();
    ForkFacts facts =
        new ForkFacts(
            pairs.size(),
            bytes(0),
            bytes(1),
            pairs.stream().allMatch(Round::pinned),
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
