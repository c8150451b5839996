package io.dualflow.solver.internal.paths;

import io.dualflow.solver.internal.tuning.ParameterReader;

/** What steers the {@link PathQp} and its {@link CoupledStep}. */
public record PathQpSettings(
    double slowSweep,
    int coupledEvery,
    int coupledRounds,
    int cgSteps,
    double cgDrop,
    int searchSteps,
    double searchSlope,
    double searchMargin,
    double damping,
    double leastDamping,
    double mostDamping,
    double longStep,
    double dampingFall,
    double shortStep,
    double dampingRise,
    OvershootSettings shortening) {
  public static PathQpSettings read(ParameterReader reader) {
    return new PathQpSettings(
        reader.number(
            "slow-sweep",
            "0.7",
            0,
            1,
            "a sweep that leaves more than this share of the QP's gap is slow"),
        reader.integer(
            "coupled-every",
            "4",
            1,
            1_000_000,
            "a coupled step may follow every so many sweeps, if they are slow"),
        reader.integer(
            "coupled-rounds",
            "4",
            1,
            1_000,
            "the most times that it solves again, with emptied paths held"),
        reader.integer(
            "cg-steps", "25", 1, 1_000_000, "the most conjugate gradient steps in a round"),
        reader.number(
            "cg-drop", "1e-3", 0, 0.99, "they end at this share of the first squared residual"),
        reader.integer(
            "search-steps", "12", 1, 1_000, "the most trials of the coupled step's line search"),
        reader.number(
            "search-slope", "0.05", 0, 0.99, "the search ends at this share of the first slope"),
        reader.number(
            "search-margin",
            "0.1",
            0,
            0.5,
            "a trial keeps this share of the interval from its ends"),
        reader.number(
            "damping",
            "0.01",
            0,
            1e6,
            "the first share of its diagonal that is added to the Hessian"),
        reader.number("least-damping", "1e-10", 0, 1e6, "the damping falls no lower"),
        reader.number("most-damping", "1", 0, 1e6, "and rises no higher"),
        reader.number("long-step", "0.7", 0, 1, "the damping falls after a step longer than this"),
        reader.number("damping-fall", "0.3", 0.001, 1, "to this share"),
        reader.number(
            "short-step", "0.3", 0, 1, "the damping rises after a step shorter than this"),
        reader.number("damping-rise", "4", 1, 1_000, "by this factor"),
        OvershootSettings.read(reader));
  }
}
