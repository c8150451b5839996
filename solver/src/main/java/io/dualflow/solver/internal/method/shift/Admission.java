package io.dualflow.solver.internal.method.shift;

import io.dualflow.solver.internal.paths.PathFlows;
import io.dualflow.solver.internal.tuning.ParameterReader;

/**
 * Gives each commodity its first path. Where they are many, they get it in rounds of growing size,
 * each at the prices that the earlier rounds predict, so that far fewer have to move afterwards.
 * The sources take turns, so that a round searches only some of them.
 */
final class Admission {
  private final PathFlows paths;
  private final int rounds;
  private final int turns;

  /** For each turn: the flows of its commodities so far, and their share of all its commodities. */
  private final double[][] flowsOfTurn;

  private final double[] shareOfTurn;
  private int round;

  /** What steers the rounds. */
  record Rounds(int size, int most, int turns) {
    static Rounds read(ParameterReader reader) {
      return new Rounds(
          reader.integer(
              "round-size",
              "25000",
              1,
              1_000_000_000,
              "first paths are found in one round for every so many commodities"),
          reader.integer("rounds", "60", 1, 1_000, "the most such rounds"),
          reader.integer("turns", "4", 1, 1_000, "a round searches one in so many of the sources"));
    }
  }

  Admission(PathFlows paths, int commodityCount, int arcCount, Rounds settings) {
    this.paths = paths;
    rounds = Math.max(1, Math.min(settings.most(), commodityCount / settings.size()));
    turns = paths.possibleTurns(Math.min(settings.turns(), rounds / 3));
    flowsOfTurn = new double[turns][arcCount];
    shareOfTurn = new double[turns];
  }

  int rounds() {
    return rounds;
  }

  /** Whether a round leaves out some sources, and so gives no bound. */
  boolean takesTurns() {
    return turns > 1;
  }

  /** Routes the next round's commodities. */
  void admit(double[] prices) {
    int turn = round++ % turns;
    double progress = Math.min(1, (double) round / (rounds - turns + 1));
    shareOfTurn[turn] = progress * progress;
    if (takesTurns()) {
      paths.admitInTurn(prices, shareOfTurn[turn], turn, turns);
    } else {
      paths.admit(prices, shareOfTurn[turn]);
    }
  }

  /** Writes the flows so far, scaled to the whole demand of the sources that have had a turn. */
  void predict(double[] flows) {
    double[] own = flowsOfTurn[(round - 1) % turns];
    paths.loadNew(flows);
    for (int arc = 0; arc < flows.length; arc++) {
      own[arc] += flows[arc];
      flows[arc] = 0;
    }
    for (int turn = 0; turn < Math.min(turns, round); turn++) {
      double scale = 1 / shareOfTurn[turn];
      for (int arc = 0; arc < flows.length; arc++) {
        flows[arc] += scale * flowsOfTurn[turn][arc];
      }
    }
  }
}
