package io.dualflow.solver.internal.method.volume;

import io.dualflow.solver.internal.method.FlowDecomposition;
import io.dualflow.solver.internal.tuning.ParameterReader;

/**
 * What steers {@link Volume} and its {@link VolumeStep}. The guess stands in for the distance to
 * the optimum while no bound on that is known.
 */
record VolumeSettings(
    double mu,
    double tolerance,
    double muRise,
    double muFall,
    double mostMu,
    double leastMu,
    int patience,
    int exactPatience,
    double patienceRise,
    int mostPatience,
    double seriousRise,
    double guess,
    double guessRise,
    double leastGuess,
    double uselessBound,
    double startLoad) {
  static VolumeSettings read(ParameterReader reader, boolean exactWeights) {
    return new VolumeSettings(
        reader.strictlyBetween("mu", "0.1", 0, 2, "the first relaxation factor of the step size"),
        reader.strictlyBetween(
            "tolerance", "1e-5", 0, 1, "of the tests PDF and (46), which end a Steiner solve"),
        reader.number(
            "mu-rise",
            "1.1",
            1,
            1e3,
            "the factor on mu after a serious step that kept its direction"),
        reader.number("mu-fall", "0.66", 0.001, 1, "the factor on mu after a run of null steps"),
        reader.number("most-mu", "2", 1e-12, 1e3, "mu rises no higher"),
        reader.number("least-mu", "1e-6", 1e-100, 2, "and falls no lower"),
        reader.integer("patience", "20", 1, 1_000_000, "the null steps in such a run"),
        exactWeights
            ? reader.integer(
                "exact-patience",
                "5",
                1,
                1_000,
                "without a term or a box, the first run is this many times as long")
            : 1,
        reader.number(
            "patience-rise",
            "1.3",
            1,
            1e3,
            "without a term or a box, each run is longer by this factor"),
        reader.integer("most-patience", "1000", 1, 1_000_000_000, "up to this many steps"),
        exactWeights
            ? reader.number(
                "serious-rise",
                "2",
                1,
                1e3,
                "with a term or a box, the most that a serious step raises the step size")
            : 1,
        reader.number(
            "guess",
            "0.1",
            1e-12,
            1e3,
            "without a bound, guess that the optimum is this share of the value away"),
        reader.number("guess-rise", "1.5", 1, 1e3, "the factor on a guess that has been reached"),
        reader.number(
            "least-guess",
            "1e-7",
            0,
            1,
            "near an optimum of 0, the guess falls to this share of the first"),
        reader.number(
            "useless-bound",
            "1e12",
            0,
            1e100,
            "do not aim at a bound that is this multiple of the value away"),
        FlowDecomposition.readStartLoad(reader));
  }
}
