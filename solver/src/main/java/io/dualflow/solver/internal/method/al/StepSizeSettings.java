package io.dualflow.solver.internal.method.al;

import io.dualflow.solver.internal.tuning.ParameterReader;

/** What steers the {@link StepSize}. The natural step size is the prices' norm over the flows'. */
public record StepSizeSettings(
    int inertia,
    double stepRise,
    double stepFall,
    double noiseRise,
    double timid,
    double nearGap,
    double stepRange,
    double unitStepFrom,
    double unitStepTo) {
  public static StepSizeSettings read(ParameterReader reader) {
    return new StepSizeSettings(
        reader.integer(
            "inertia", "10", 1, 1_000_000, "change t after this many like steps in a row"),
        reader.number("step-rise", "2", 1, 1e3, "the factor by which t rises after descent steps"),
        reader.number("step-fall", "5", 1, 1e3, "the factor by which t falls after null steps"),
        reader.number(
            "noise-rise",
            "10",
            1.01,
            1e3,
            "the factor by which t rises against an inexact oracle's noise"),
        reader.number(
            "timid",
            "0.5",
            0,
            1e3,
            "t is too short if it predicts less than this share of the gap"),
        reader.number("near-gap", "0.01", 0, 1e3, "but only once the relative gap is at most this"),
        reader.number("step-range", "1e20", 1, 1e100, "t stays within this factor of the first"),
        reader.number(
            "unit-step-from",
            "1e-4",
            0,
            1e100,
            "on flows, step=auto is 1 if that is at least this multiple of the natural t"),
        reader.number("unit-step-to", "1e12", 0, 1e100, "and at most this multiple"));
  }
}
