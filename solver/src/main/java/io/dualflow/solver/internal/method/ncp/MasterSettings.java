package io.dualflow.solver.internal.method.ncp;

import io.dualflow.solver.internal.method.FlowDecomposition;
import io.dualflow.solver.internal.paths.PathQpSettings;
import io.dualflow.solver.internal.tuning.ParameterReader;

/** What steers the {@link Master}, and so all three methods. */
record MasterSettings(
    double ascent,
    double accuracy,
    int idle,
    double startLoad,
    int sweeps,
    int tries,
    double retryDrop,
    double retryMargin,
    double slight,
    PathQpSettings qp) {
  static MasterSettings read(ParameterReader reader) {
    return new MasterSettings(
        reader.strictlyBetween(
            "ascent", "0.1", 0, 0.5, "the fraction of the predicted ascent that moves the centre"),
        reader.strictlyBetween(
            "accuracy",
            "0.003",
            0,
            1,
            "the QP's duality gap, as a fraction of the predicted ascent"),
        reader.integer(
            "idle", "5", 0, Integer.MAX_VALUE - 1, "drop a path after this many QPs without flow"),
        FlowDecomposition.readStartLoad(reader),
        reader.integer("sweeps", "400", 1, 1_000_000, "the most sweeps in one try at a QP"),
        reader.integer(
            "tries",
            "8",
            1,
            1_000,
            "the most tries, each with the ascent that the last one predicted"),
        reader.number(
            "retry-drop",
            "30",
            1,
            1e12,
            "a further try need cut the QP's gap by no more than this factor"),
        reader.number(
            "retry-margin", "0.5", 0.001, 1, "it aims at this share of the gap that it needs"),
        reader.number(
            "slight",
            "0.3",
            0,
            0.5,
            "in a crowd, cuts left out hold at most this share of the predicted ascent"),
        PathQpSettings.read(reader));
  }
}
