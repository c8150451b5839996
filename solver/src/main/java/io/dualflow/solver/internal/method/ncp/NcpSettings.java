package io.dualflow.solver.internal.method.ncp;

import io.dualflow.solver.internal.tuning.ParameterReader;
import io.dualflow.solver.method.Parameter;
import java.util.List;

/**
 * What steers {@link NewtonCuttingPlane}. Lemma 2 bounds the halvings by the model's misfit, and a
 * null step refits the model.
 */
record NcpSettings(MasterSettings master, int halvings, double steepest, double secantRise) {
  static NcpSettings read(ParameterReader reader) {
    return new NcpSettings(
        MasterSettings.read(reader),
        reader.integer(
            "halvings", "12", 0, 1_000, "the most halvings of a step, before a null step"),
        reader.number(
            "steepest",
            "1e12",
            1.01,
            1e100,
            "a secant ends where the price has grown by this factor"),
        reader.number(
            "secant-rise",
            "0.1",
            1e-12,
            1e3,
            "an unloaded arc's secant raises its price by the gap, at most this share"));
  }

  static List<Parameter> parameters() {
    ParameterReader reader = ParameterReader.ofDefaults();
    read(reader);
    return reader.declared();
  }
}
