package io.dualflow.solver.internal.paths;

import io.dualflow.solver.internal.tuning.ParameterReader;

/** What steers the {@link PieceBalancer}, its store, its prices and its joint step. */
public record BalanceSettings(
    double momentum,
    int fullSweep,
    int mostBudgets,
    int pathIdle,
    int crowd,
    double tangentReach,
    double firstCeiling,
    double headroom,
    double ceilingRise,
    int jointPasses,
    int jointSpare,
    OvershootSettings shortening) {
  public static BalanceSettings read(ParameterReader reader) {
    return new BalanceSettings(
        reader.number(
            "momentum", "1", 0, 1, "the largest share of a sweep's move that is made again"),
        reader.integer(
            "full-sweep",
            "8",
            1,
            1_000_000,
            "look at commodities that use one path only in every so many sweeps"),
        reader.integer(
            "most-budgets",
            "6",
            1,
            1_000,
            "balancing ends after this many budgets, whatever is left"),
        reader.integer(
            "path-idle",
            "1",
            0,
            100,
            "keep a path for this many iterations without flow, which it often regains"),
        reader.integer(
            "crowd",
            "200000",
            0,
            1_000_000_000,
            "but for none once more commodities than this have several paths"),
        reader.number(
            "tangent-reach",
            "0.3",
            0,
            0.9,
            "a price's tangent serves for this share of the way to 0 or the limit"),
        reader.number(
            "first-ceiling",
            "0.6",
            0.01,
            0.99,
            "the lowest ceiling of a flow, as a share of its limit"),
        reader.number(
            "headroom", "2", 1.01, 1e6, "a ceiling's price is this multiple of the arc's"),
        reader.number("ceiling-rise", "4", 1.01, 1e6, "and at most this multiple of its last"),
        reader.integer(
            "joint-passes", "2", 0, 1_000, "a joint step's conjugate gradient steps for each path"),
        reader.integer("joint-spare", "20", 1, 1_000_000, "and how many it may take beyond those"),
        OvershootSettings.read(reader));
  }
}
