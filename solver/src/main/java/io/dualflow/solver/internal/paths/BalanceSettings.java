package io.dualflow.solver.internal.paths;

import io.dualflow.solver.internal.tuning.ParameterReader;

/** What steers {@link PathFlows} and its prices. */
public record BalanceSettings(
    int mostBudgets,
    int pathIdle,
    double tangentReach,
    double firstCeiling,
    double headroom,
    double ceilingRise,
    SweepSettings sweep) {
  public static BalanceSettings read(ParameterReader reader) {
    return new BalanceSettings(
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
        SweepSettings.read(reader));
  }
}
