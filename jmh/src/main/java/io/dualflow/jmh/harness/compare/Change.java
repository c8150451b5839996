package io.dualflow.jmh.harness.compare;

import io.dualflow.jmh.harness.stats.Ratio;
import io.dualflow.jmh.harness.stats.Rule;
import io.dualflow.jmh.harness.stats.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * One row of a comparison. Ratios are new time over base time; what is unknown is NaN.
 *
 * @param forksNeeded how many forks on each side would decide an inconclusive row; otherwise 0
 * @param note the cause of a failure, or the phase that grew
 * @param facts null unless the gate timed the row
 */
public record Change(
    RowKey key,
    Verdict verdict,
    double baseSeconds,
    double newSeconds,
    double ratio,
    double low,
    double high,
    int forksNeeded,
    String note,
    @Nullable ForkFacts facts) {

  /** A row that has no ratio. */
  public static Change of(RowKey key, Verdict verdict, String note) {
    return new Change(
        key, verdict, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0, note, null);
  }

  /** A row that both sides timed. */
  public static Change of(
      RowKey key, Verdict verdict, RowScores base, RowScores next, Ratio ratio, int forksNeeded) {
    String note =
        switch (verdict) {
          case SLOWER -> next.phaseThatGrewSince(base);
          case INCONCLUSIVE ->
              forksNeeded >= Rule.MOST_FORKS
                  ? "too near the threshold for " + Rule.MOST_FORKS + " forks to decide"
                  : "about " + forksNeeded + " forks a side would decide it";
          default -> "";
        };

    return new Change(
        key,
        verdict,
        base.seconds(),
        next.seconds(),
        ratio.value(),
        ratio.low(),
        ratio.high(),
        forksNeeded,
        note,
        null);
  }

  /** The interval as text; empty if there is none. */
  String interval() {
    return new Ratio(Math.log(ratio), Math.log(high / ratio)).intervalText();
  }

  /** This row with one more remark, if that is not empty. */
  public Change noting(String remark) {
    String both = note.isEmpty() || remark.isEmpty() ? note + remark : note + "; " + remark;
    return new Change(
        key, verdict, baseSeconds, newSeconds, ratio, low, high, forksNeeded, both, facts);
  }

  /** This row with what the gate knows of it. */
  public Change paired(ForkFacts how) {
    return new Change(
        key, verdict, baseSeconds, newSeconds, ratio, low, high, forksNeeded, note, how);
  }
}
