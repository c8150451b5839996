package io.dualflow.solver.internal.method.multipliers;

import io.dualflow.solver.internal.tuning.ParameterReader;

/** What steers {@link Multipliers}, beside what steers any balancing of paths. */
public record MultiplierSettings(
    double penalty,
    double ownPenalty,
    double stiffen,
    double slowFall,
    int updates,
    double strictness,
    double repairAt,
    int repairAfter,
    double repairPenalty,
    double margin,
    double marginFall,
    double repairAim,
    double repairBudget,
    int repairPatience,
    int repairCalls) {
  public static MultiplierSettings read(ParameterReader reader) {
    return new MultiplierSettings(
        reader.number(
            "penalty",
            "1",
            1e-6,
            1e6,
            "linear costs: a capacity's worth of overload costs this many mean unit costs"),
        reader.number(
            "own-penalty", "1", 0, 10, "to which this share of the arc's surcharge is added"),
        reader.number(
            "stiffen",
            "1.5",
            1,
            100,
            "an arc's penalty rises by this factor while it is slow to fit"),
        reader.number(
            "slow-fall", "0.5", 0.01, 0.99, "slow is to keep more than this share of an overload"),
        reader.integer(
            "updates", "2", 1, 1_000, "the updates of the multipliers for each oracle call"),
        reader.number(
            "strictness",
            "5",
            1,
            1e6,
            "aim and ignored are divided by this, as a kink magnifies errors"),
        reader.number(
            "repair-at", "0.7", 0, 1e6, "repair the flows once they promise this share of the gap"),
        reader.integer(
            "repair-after",
            "30",
            1,
            1_000_000,
            "and after this many iterations, twice as many, and so on"),
        reader.number(
            "repair-penalty", "3000", 1, 1e6, "a repair multiplies the penalties by this"),
        reader.number(
            "margin",
            "0.25",
            0,
            100,
            "it aims below the capacities, at the cost of this share of the gap"),
        reader.number(
            "margin-fall",
            "0.3",
            0,
            0.99,
            "the share of that margin that is left after each of its oracle calls"),
        reader.number(
            "repair-aim",
            "0.01",
            0,
            100,
            "its balancing may leave this share of what the overloads pay"),
        reader.number("repair-budget", "0.5", 0, 1e3, "and gets this share of the budget"),
        reader.integer(
            "repair-patience", "4", 0, 1_000, "it calls the oracle after this many slow rounds"),
        reader.integer(
            "repair-calls",
            "5",
            0,
            1_000,
            "the first repair gives up after this many oracle calls"));
  }
}
