package io.dualflow.solver.internal.method.multipliers;

import io.dualflow.solver.internal.paths.BalanceSettings;

/** The parameters of {@code shift} that mean the same under hard capacities. */
public record PathSettings(
    double aim,
    int budget,
    double settle,
    double ignored,
    int newPaths,
    int arcWeight,
    BalanceSettings balance) {}
