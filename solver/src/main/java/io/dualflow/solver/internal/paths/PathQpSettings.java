package io.dualflow.solver.internal.paths;

import io.dualflow.solver.internal.tuning.ParameterReader;

/** What steers the {@link PathQp}. */
public record PathQpSettings(
    int coupledEvery, double slowSweeps, int cgSteps, SweepSettings sweep) {
  public static PathQpSettings read(ParameterReader reader) {
    return new PathQpSettings(
        reader.integer(
            "coupled-every", "40", 1, 1_000_000, "a joint step may follow every so many sweeps"),
        reader.number(
            "slow-sweeps", "0.7", 0, 1e6, "if they leave more than this share of the QP's gap"),
        reader.integer(
            "cg-steps", "20", 1, 1_000_000, "its work, in conjugate gradient steps on all paths"),
        SweepSettings.read(reader));
  }
}
