package io.dualflow.solver;

import io.dualflow.solver.Result.Outcome;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.Run;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Drives any method until its goal, a limit or a stall. */
final class Loop {
  /** The gap must shrink by 1% within this many iterations, or as many as came before. */
  private static final long PATIENCE = 5000;

  private static final double PROGRESS = 0.01;

  private final Run run;
  private final SolveOptions options;
  private final BooleanSupplier goalReached;
  private final Progress progress;
  private long lastGainAt;
  private double lowerAtGain = Double.NEGATIVE_INFINITY;
  private double upperAtGain = Double.POSITIVE_INFINITY;

  Loop(Run run, SolveOptions options, BooleanSupplier goalReached) {
    this.run = run;
    this.options = options;
    this.goalReached = goalReached;
    progress = new Progress(run);
  }

  Outcome drive(String name, Method method, double setupSeconds) {
    run.clock().restart();
    method.start();
    while (true) {
      boolean reached = run.infeasibility() == null && goalReached.getAsBoolean();
      run.clock().leave();
      options.listener.accept(progress);
      String infeasibility = run.infeasibility();
      String reason =
          infeasibility != null
              ? infeasibility
              : reached ? "the gap was reached" : limitReached(setupSeconds);
      if (reason != null) {
        Status status =
            infeasibility != null ? Status.INFEASIBLE : reached ? Status.OPTIMAL : Status.LIMIT;
        return new Outcome(status, reason, name, progress, setupSeconds, method.counts());
      }
      method.iterate();
      progress.iterations++;
    }
  }

  private @Nullable String limitReached(double setupSeconds) {
    if (options.interruption.getAsBoolean()) {
      return "interrupted";
    }
    if (progress.iterations >= options.iterationLimit) {
      return "the iteration limit was reached";
    }
    if (setupSeconds + progress.seconds() >= options.timeLimit) {
      return "the time limit was reached";
    }
    return hasStalled()
        ? "the bounds stopped improving; ask for a larger gap, or try another method"
        : null;
  }

  private boolean hasStalled() {
    boolean bounded = Double.isFinite(upperAtGain - lowerAtGain);
    double scale =
        bounded
            ? upperAtGain - lowerAtGain
            : 1e-4 * Math.min(Math.abs(run.lower()), Math.abs(run.upper()));
    double gain =
        (run.lower() > lowerAtGain ? run.lower() - lowerAtGain : 0)
            + (run.upper() < upperAtGain ? upperAtGain - run.upper() : 0);
    if (gain > PROGRESS * scale) {
      lastGainAt = progress.iterations;
      lowerAtGain = run.lower();
      upperAtGain = run.upper();
    }
    return progress.iterations - lastGainAt > Math.max(PATIENCE, lastGainAt);
  }
}
