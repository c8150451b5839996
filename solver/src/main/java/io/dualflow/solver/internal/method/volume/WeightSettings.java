package io.dualflow.solver.internal.method.volume;

import io.dualflow.solver.internal.tuning.ParameterReader;

/**
 * What steers {@link Variant.Original}: its test, and the limits of the new subgradient's weight.
 */
record WeightSettings(
    boolean strict,
    double alpha,
    double alphaSpan,
    int alphaWindow,
    double alphaSlow,
    double alphaFall,
    double leastAlpha) {
  static WeightSettings read(ParameterReader reader) {
    return new WeightSettings(
        reader.isOn("strict", "off", "a serious step also needs the second half of test (13)"),
        reader.number(
            "alpha", "0.1", 1e-12, 1, "the first upper limit of the new subgradient's weight"),
        reader.number("alpha-span", "10", 1, 1e12, "the lower limit is smaller by this factor"),
        reader.integer(
            "alpha-window", "100", 1, 1_000_000, "review the limit in every so many iterations"),
        reader.number(
            "alpha-slow",
            "0.02",
            0,
            1e3,
            "it falls if they gained less than this share of what they aimed at"),
        reader.number("alpha-fall", "0.5", 0.001, 1, "to this share"),
        reader.number("least-alpha", "1e-3", 1e-12, 1, "but no lower"));
  }
}
