package io.dualflow.solver.internal.paths;

import io.dualflow.solver.internal.tuning.ParameterReader;

/** How a Newton step is shortened when the prices bend upward under it. */
public record OvershootSettings(double overshoot, int corrections, double leastKept) {
  public static OvershootSettings read(ParameterReader reader) {
    return new OvershootSettings(
        reader.number(
            "overshoot",
            "0.5",
            0,
            0.99,
            "shorten a step that reverses more than this share of a path's excess"),
        reader.integer("corrections", "30", 0, 1_000, "the most times that one step is shortened"),
        reader.number(
            "least-kept", "0.1", 0.001, 0.5, "a shortened shift keeps at least this share"));
  }
}
