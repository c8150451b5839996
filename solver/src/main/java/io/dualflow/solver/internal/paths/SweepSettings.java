package io.dualflow.solver.internal.paths;

import io.dualflow.solver.internal.tuning.ParameterReader;

/** What steers the {@link Balancer}, for every method that uses it. */
public record SweepSettings(
    double momentum,
    int fullSweep,
    int crowd,
    double parallelFrom,
    double parallelStep,
    int jointPasses,
    int jointSpare,
    OvershootSettings shortening) {
  public static SweepSettings read(ParameterReader reader) {
    return new SweepSettings(
        reader.number(
            "momentum", "1", 0, 1, "the largest share of a sweep's move that is made again"),
        reader.integer(
            "full-sweep",
            "8",
            1,
            1_000_000,
            "look at paths without flow only in every so many sweeps"),
        reader.integer(
            "crowd",
            "200000",
            0,
            1_000_000_000,
            "keep no path without flow once more commodities than this have several"),
        reader.number(
            "parallel-from",
            "10",
            0,
            1e12,
            "threads sweep at once if each has this many detour arcs for each arc"),
        reader.number(
            "parallel-step",
            "1.5",
            0.1,
            1.9,
            "each of n then takes this multiple of an n-th of Newton's step"),
        reader.integer(
            "joint-passes", "2", 0, 1_000, "a joint step's conjugate gradient steps for each path"),
        reader.integer("joint-spare", "20", 1, 1_000_000, "and how many it may take beyond those"),
        OvershootSettings.read(reader));
  }
}
