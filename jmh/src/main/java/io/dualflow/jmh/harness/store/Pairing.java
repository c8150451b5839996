package io.dualflow.jmh.harness.store;

import io.dualflow.jmh.harness.io.BadInputException;
import io.dualflow.jmh.harness.plan.Row;
import io.dualflow.jmh.harness.stats.Ratio;
import java.util.ArrayList;
import java.util.List;

/**
 * How a row was measured in lockstep with its rivals, in one of JMH's modes.
 *
 * @param first the first of the rivals; it may be the row itself, which then has no ratios
 * @param rounds a number for each round, which is the same for all rivals that took part in it
 * @param ratios the row's time over the first's, in each of those rounds
 */
public record Pairing(String mode, Row first, List<Integer> rounds, List<Double> ratios) {
  public Pairing {
    if (mode == null || first == null || rounds == null || ratios == null) {
      throw new BadInputException("a pairing lacks its mode, first row, rounds or ratios");
    }
    if (rounds.size() != ratios.size()) {
      throw new BadInputException("a pairing has not one ratio for each of its rounds");
    }
  }

  public Ratio toFirst() {
    return ratios.isEmpty() ? Ratio.ONE : Ratio.paired(ratios);
  }

  /** This row's time over that of a rival with the same first row. */
  public Ratio over(Pairing base) {
    List<Double> shared = new ArrayList<>();
    for (int i = 0; i < rounds.size(); i++) {
      int place = base.rounds.indexOf(rounds.get(i));
      if (place >= 0) {
        shared.add(ratios.get(i) / base.ratios.get(place));
      }
    }
    // Rivals that seldom ran together are compared through the first, which met both.
    boolean together = shared.size() == Math.min(rounds.size(), base.rounds.size());
    return together && !shared.isEmpty() ? Ratio.paired(shared) : toFirst().over(base.toFirst());
  }
}
