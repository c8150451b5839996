package io.dualflow.solver.internal.method.shift;

import io.dualflow.solver.internal.method.multipliers.MultiplierSettings;
import io.dualflow.solver.internal.paths.BalanceSettings;
import io.dualflow.solver.internal.tuning.ParameterReader;
import io.dualflow.solver.method.Parameter;
import java.util.List;

/**
 * What steers {@link PathShifting}. The excess is what shortest paths would save at the present
 * prices, and work is counted in arcs visited.
 */
record ShiftSettings(
    Aims aims,
    int budget,
    double settle,
    double ignored,
    double crowdIgnored,
    int newPaths,
    double newShare,
    Admission.Rounds rounds,
    double firstExcess,
    int arcWeight,
    int review,
    double slowReview,
    int tighten,
    int mostBudget,
    double saturated,
    int jointSteps,
    int jointBudget,
    int levelEvery,
    BalanceSettings balance,
    MultiplierSettings multipliers) {
  /** The shares of the excess that balancing aims to leave. */
  record Aims(double usual, double crowd) {
    static Aims read(ParameterReader reader) {
      return new Aims(
          reader.number(
              "aim",
              "0.1",
              0,
              0.99,
              "balancing aims to leave this share of the excess, as new paths upset it"),
          reader.number(
              "crowd-aim",
              "0.01",
              0,
              0.99,
              "or this share, if that is less and the commodities are more than a crowd"));
    }
  }

  static ShiftSettings read(ParameterReader reader) {
    return new ShiftSettings(
        Aims.read(reader),
        reader.integer(
            "budget", "200", 1, 1_000_000, "balancing's work, in arcs visited for each commodity"),
        reader.number(
            "settle",
            "7",
            1,
            1e6,
            "past its budget, balancing settles for this multiple of its aim"),
        reader.number(
            "ignored",
            "0.5",
            0,
            0.99,
            "paths too slight to trace hold at most this share of the excess"),
        reader.number(
            "crowd-ignored",
            "0.95",
            0,
            0.99,
            "or this share, if the commodities are more than a crowd"),
        reader.integer(
            "new-paths",
            "150000",
            1,
            1_000_000_000,
            "sample the commodities, so that an iteration adds about this many at most"),
        reader.number(
            "new-share", "0.3", 0, 1, "or one for this share of the commodities, if that is more"),
        Admission.Rounds.read(reader),
        reader.number(
            "first-excess",
            "0.5",
            0,
            1e3,
            "the share of congestion's cost that stands in for the first excess"),
        reader.integer(
            "arc-weight", "5", 0, 1_000, "in the budget, an arc counts as this many commodities"),
        reader.integer(
            "review", "10", 1, 1_000_000, "review the gap's fall in every so many iterations"),
        reader.number(
            "slow-review",
            "0.5",
            0.001,
            1,
            "it is slow if more than this share of the gap is left"),
        reader.integer(
            "tighten", "4", 1, 1_000, "the aim then falls and the budget rises by this factor"),
        reader.integer("most-budget", "2e7", 1, 1_000_000_000, "the whole budget rises no higher"),
        reader.number(
            "saturated",
            "50",
            0,
            1e12,
            "slow flows that pay this multiple of their cost get joint steps"),
        reader.integer("joint-steps", "3", 0, 1_000, "the joint steps in an iteration"),
        reader.integer(
            "joint-budget", "2e7", 1, 1_000_000_000, "the arcs that one of them may visit"),
        reader.integer(
            "level-every",
            "2",
            2,
            1_000_000,
            "with joint steps, every so many bounds are taken at the tangents' prices"),
        BalanceSettings.read(reader),
        MultiplierSettings.read(reader));
  }

  static List<Parameter> parameters() {
    ParameterReader reader = ParameterReader.ofDefaults();
    read(reader);
    return reader.declared();
  }
}
