package io.dualflow.solver;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.solver.Result.Outcome;
import io.dualflow.solver.internal.steiner.state.SteinerRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.Run;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Drives any method until its goal, a limit or a stall. */
final class Loop {
  /** The gap must shrink by 1% within this many iterations, or three times those before. */
  private static final long PATIENCE = 10_000;

  private static final double PROGRESS = 0.01;

  private final Run run;
  private final SolveOptions options;
  private final BooleanSupplier goalReached;
  private final Deadline deadline;
  private final Progress progress;
  private long lastGainAt;
  private double gapAtGain = Double.POSITIVE_INFINITY;
  private double boundAtGain;

  Loop(Run run, SolveOptions options, Deadline deadline, BooleanSupplier goalReached) {
    this.deadline = deadline;
    this.run = run;
    this.options = options;
    this.goalReached = goalReached;
    progress = new Progress(run);
  }

  Outcome drive(String name, Method method) {
    double setupSeconds = deadline.seconds();
    run.clock().restart();
    try {
      return iterate(name, method, setupSeconds);
    } catch (StopSignal.Stopped stopped) {
      // The run holds only what finished oracle calls and heuristics gave it.
      run.clock().leave();
      options.listener.accept(progress);
      String infeasibility = run.infeasibility();
      return infeasibility != null
          ? outcome(Status.INFEASIBLE, infeasibility, name, method, setupSeconds)
          : outcome(Status.LIMIT, deadline.reason(), name, method, setupSeconds);
    }
  }

  private Outcome outcome(
      Status status, String reason, String name, Method method, double setupSeconds) {
    String last = method instanceof Relay relay ? relay.name() : name;
    return new Outcome(status, reason, last, progress, setupSeconds, method.counts());
  }

  private Outcome iterate(String name, Method method, double setupSeconds) {
    method.start();
    while (true) {
      boolean reached = run.infeasibility() == null && goalReached.getAsBoolean();
      run.clock().leave();
      options.listener.accept(progress);
      deadline.signal.startStep();
      String infeasibility = run.infeasibility();
      String reason =
          infeasibility != null
              ? infeasibility
              : reached ? "the gap was reached" : limitReached(method);
      if (reason != null) {
        Status status =
            infeasibility != null ? Status.INFEASIBLE : reached ? Status.OPTIMAL : Status.LIMIT;
        return outcome(status, reason, name, method, setupSeconds);
      }
      method.iterate();
      progress.iterations++;
    }
  }

  private @Nullable String limitReached(Method method) {
    boolean late = deadline.hasPassed();
    if (deadline.wasInterrupted()) {
      return deadline.reason();
    }
    if (progress.iterations >= options.iterationLimit) {
      return "the iteration limit was reached";
    }
    if (late) {
      return deadline.reason();
    }
    if (run instanceof SteinerRun) {
      // A whole-number bound stands still for long, so only the method can tell a stall.
      return method.hasConverged()
          ? "the bound has stopped rising short of a proof; the method auto goes on by"
              + " branching"
          : null;
    }
    return hasStalled()
        ? "the bounds stopped improving; ask for a larger gap, or try another method"
        : null;
  }

  private boolean hasStalled() {
    // While one bound is infinite, any real move of the other one counts.
    double gap = run.absoluteGap();
    double bound = Double.isFinite(run.lower()) ? run.lower() : run.upper();
    if (Double.isFinite(gap)
        ? gap < (1 - PROGRESS) * gapAtGain
        : Math.abs(bound - boundAtGain) > 1e-7 * Math.abs(bound)) {
      lastGainAt = progress.iterations;
      gapAtGain = gap;
      boundAtGain = bound;
    }
    return progress.iterations - lastGainAt > Math.max(PATIENCE, 3 * lastGainAt);
  }
}
