package io.dualflow.jmh.harness.stats;

import java.util.List;

/**
 * One comparison's ratios from plain rounds, and from refined ones under a flag that makes forks
 * more alike. Refined rounds are a last resort. They begin only when plain ones would not get there
 * in time, and count only while they agree with the plain ones.
 */
public record Refinement(List<Double> plain, List<Double> refined) {
  /** With fewer rounds of a kind, nothing can be said of their spread. */
  private static final int FEWEST_ROUNDS = 4;

  /** Whether the refined rounds give a ratio that the plain ones allow. */
  public boolean agrees() {
    if (refined.size() < 2) {
      return false;
    }
    Estimate usual = Estimate.ofPairs(plain);
    return Math.abs(Estimate.ofPairs(refined).logRatio() - usual.logRatio())
        <= usual.halfWidth(Rule.ALPHA);
  }

  /** Whether the refined rounds stand for the comparison, since they agree and are more precise. */
  public boolean counts() {
    return agrees() && Ratio.paired(refined).halfWidth() < Ratio.paired(plain).halfWidth();
  }

  /**
   * Whether the next round should be refined.
   *
   * @param plainNeeded how many plain rounds would settle the comparison, in all
   * @param roundsLeft how many more rounds the budget holds
   */
  public boolean wantsRefined(double plainNeeded, double roundsLeft) {
    if (plain.size() < FEWEST_ROUNDS) {
      return false;
    }
    if (refined.isEmpty()) {
      // A spread from few rounds is uncertain, so plain ones must get there in half the time.
      return roundsLeft >= FEWEST_ROUNDS
          && plainNeeded - plain.size() > Math.max(FEWEST_ROUNDS, roundsLeft / 2);
    }
    return refined.size() == 1
        || (agrees() && (refined.size() < FEWEST_ROUNDS || spread(refined) < spread(plain)));
  }

  private static double spread(List<Double> ratios) {
    return Estimate.ofPairs(ratios).standardError() * Math.sqrt(ratios.size());
  }
}
