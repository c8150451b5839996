package io.dualflow.jmh.harness.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One row's paired ratios, and the decision that they have led to.
 *
 * <p>The data are looked at only when the number of pairs is on a fixed schedule, and once more if
 * time runs out. Each look gets a fixed part of the error rate, and the parts add up to the whole,
 * so looking repeatedly cannot raise the rate of false alarms.
 */
public final class SequentialVerdict {
  private static final int[] LOOKS = {4, 6, 9, 13, 18, 27, 45, 90, 200};

  /** Each look's part of the error rate. A trimmed mean of few pairs needs a larger one. */
  private static final double[] PARTS = {0.1, 0.15, 0.15, 0.15, 0.1, 0.04, 0.02, 0.02, 0.02};

  private static final double LAST_LOOK_PART = 0.25;

  private final Rule rule;
  private final int rows;
  private final List<Double> ratios = new ArrayList<>();
  private Verdict verdict = Verdict.INCONCLUSIVE;
  private double halfWidth = Double.NaN;

  /** {@code rows} is how many rows share the error rate. */
  public SequentialVerdict(Rule rule, int rows) {
    this.rule = rule;
    this.rows = rows;
  }

  public void add(double ratio) {
    ratios.add(ratio);
    int look = Arrays.binarySearch(LOOKS, ratios.size());
    if (look >= 0) {
      look(PARTS[look]);
    }
  }

  public boolean wantsMore() {
    return verdict == Verdict.INCONCLUSIVE && ratios.size() < LOOKS[LOOKS.length - 1];
  }

  /** Takes the last look, if no earlier one decided. */
  public Verdict finish() {
    if (verdict == Verdict.INCONCLUSIVE) {
      look(LAST_LOOK_PART);
    }
    return verdict;
  }

  private void look(double part) {
    Estimate estimate = estimate();
    halfWidth = estimate.halfWidth(part * Rule.ALPHA);
    verdict =
        rule.decide(estimate.logRatio(), halfWidth, estimate.pValue() <= part * Rule.ALPHA / rows);
  }

  public List<Double> ratios() {
    return ratios;
  }

  /** The verdict of the latest look. */
  public Verdict verdict() {
    return verdict;
  }

  private int pairs() {
    return ratios.size();
  }

  public Estimate estimate() {
    return Estimate.ofPairs(ratios);
  }

  public double halfWidth() {
    return halfWidth;
  }

  public int forksNeeded() {
    if (verdict != Verdict.INCONCLUSIVE) {
      return 0;
    }
    Estimate now = estimate();
    if (!now.hasSpread()) {
      return LOOKS[1];
    }
    double alpha = LAST_LOOK_PART * Rule.ALPHA;
    return rule.forksToDecide(
        n ->
            new Estimate(
                now.logRatio(),
                now.standardError() * Math.sqrt((double) pairs() / n),
                (now.freedom() + 1) * n / pairs() - 1),
        pairs(),
        alpha / rows,
        alpha);
  }
}
