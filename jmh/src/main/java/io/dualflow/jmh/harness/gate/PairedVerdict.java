package io.dualflow.jmh.harness.gate;

import io.dualflow.jmh.harness.compare.Change;
import io.dualflow.jmh.harness.compare.RowKey;
import io.dualflow.jmh.harness.compare.RowScores;
import io.dualflow.jmh.harness.jmhjson.Score;
import io.dualflow.jmh.harness.lockstep.HugePages;
import io.dualflow.jmh.harness.stats.Ratio;
import io.dualflow.jmh.harness.stats.Refinement;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.stats.SequentialVerdict;
import io.dualflow.jmh.harness.stats.Verdict;
import io.dualflow.jmh.harness.text.Formats;
import java.util.ArrayList;

/** The verdict on one row, or on one member of its group, from its plain and its refined pairs. */
final class PairedVerdict {
  private final Rule rule;
  private final RowScores before = new RowScores(new ArrayList<>());
  private final RowScores after = new RowScores(new ArrayList<>());

  /** Each test is two-sided, so the two together spend no more on false alarms than one may. */
  private final SequentialVerdict plain;

  private final SequentialVerdict refined;
  private final Refinement refinement;

  /** {@code tests} is how many verdicts share the error rate. */
  PairedVerdict(Rule rule, int tests) {
    this.rule = rule;
    plain = new SequentialVerdict(rule, tests);
    refined = new SequentialVerdict(rule, tests);
    refinement = new Refinement(plain.ratios(), refined.ratios());
  }

  void add(Score old, Score now, boolean isRefined) {
    SequentialVerdict test = isRefined ? refined : plain;
    if (!wantsMore() || !test.wantsMore()) {
      return;
    }
    test.add(now.seconds() / old.seconds());
    if (!isRefined) {
      before.scores().add(old);
      after.scores().add(now);
    }
  }

  boolean wantsMore() {
    return plain.wantsMore() && !isDecidedByRefined();
  }

  boolean wantsRefined(double pairsLeft) {
    return wantsMore()
        && refined.wantsMore()
        && refinement.wantsRefined(plain.forksNeeded(), pairsLeft);
  }

  /** Refined pairs cannot clear a row that its plain pairs show past the threshold. */
  private boolean isDecidedByRefined() {
    Verdict verdict = refined.verdict();
    return verdict != Verdict.INCONCLUSIVE
        && refinement.agrees()
        && (verdict == Verdict.SLOWER
            || rule.decide(plain.estimate().logRatio(), 0, true) != Verdict.SLOWER);
  }

  /** {@code pairSeconds} is how long one more pair would take. */
  Change finish(double pairSeconds) {
    boolean undecided = plain.finish() == Verdict.INCONCLUSIVE;
    if (undecided && refinement.agrees()) {
      refined.finish();
    }
    boolean isRefined =
        undecided
            && (isDecidedByRefined()
                || (refined.verdict() == Verdict.INCONCLUSIVE && refinement.counts()));
    SequentialVerdict test = isRefined ? refined : plain;
    Ratio ratio = new Ratio(test.estimate().logRatio(), test.halfWidth());
    int more = Math.max(0, test.forksNeeded() - test.ratios().size());
    int done = plain.ratios().size() + refined.ratios().size();
    Change change =
        Change.of(
            RowKey.of(after.scores().get(0)),
            test.verdict(),
            before,
            after,
            ratio.isTelling() ? ratio : new Ratio(ratio.logRatio(), Double.NaN),
            more == 0 ? 0 : done + more);
    if (more > 0 && change.forksNeeded() < Rule.MOST_FORKS) {
      change =
          change.noting(
              Formats.format(
                  "it had %d, so add about %.0f s to --budget",
                  done, Math.ceil(more * pairSeconds)));
    }
    return isRefined ? change.noting(HugePages.note(refined.ratios().size())) : change;
  }
}
