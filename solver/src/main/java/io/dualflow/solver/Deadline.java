package io.dualflow.solver;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.machine.VectorPolicy;
import io.dualflow.solver.Result.Outcome;
import io.dualflow.solver.internal.context.PathKeeper;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.method.Run;
import java.util.Map;

/** One solve's time limit and interruption, counted from its first instant. */
final class Deadline {
  final StopSignal signal;
  final SolveContext context;

  private final long start = System.nanoTime();
  private final SolveOptions options;
  private boolean interrupted;

  Deadline(SolveOptions options) {
    this.options = options;
    signal = new StopSignal(this::hasPassed, options.patienceNanos);
    context =
        new SolveContext(
            signal,
            options.oneShot ? VectorPolicy.WHEN_IT_PAYS : VectorPolicy.AT_ONCE,
            options.gap,
            new PathKeeper());
  }

  double seconds() {
    return (double) (System.nanoTime() - start) / 1e9;
  }

  boolean hasPassed() {
    interrupted = interrupted || options.interruption.getAsBoolean();
    return interrupted || seconds() >= options.timeLimit;
  }

  boolean wasInterrupted() {
    return interrupted;
  }

  /** Why the deadline has passed. */
  String reason() {
    return interrupted ? "interrupted" : "the time limit was reached";
  }

  /** A clock that looks at this deadline whenever a phase begins. */
  PhaseClock newClock() {
    return new PhaseClock(options.allocatedBytes, context);
  }

  /** The end of a solve that got no further than its set-up. */
  Outcome withoutBounds(Status status, String reason, String method) {
    Progress none = new Progress(new Run(new PhaseClock(null)));
    return new Outcome(status, reason, method, none, seconds(), Map.of());
  }
}
