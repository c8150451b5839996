package io.dualflow.solver.internal.context;

import io.dualflow.oracle.internal.machine.StopSignal;
import io.dualflow.oracle.internal.machine.VectorPolicy;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.method.Run;
import java.util.function.LongConsumer;

/**
 * What one solve tells its kernels. It travels as the {@link PhaseClock#guard} of the solve's
 * clock, so it reaches every method through its run, and no public signature names it.
 *
 * @param stop is polled by long steps
 * @param vectors says when to start on vector code
 * @param gap is where the solve will stop
 * @param paths keeps those of the best flows
 */
public record SolveContext(StopSignal stop, VectorPolicy vectors, double gap, PathKeeper paths)
    implements LongConsumer {
  private static final SolveContext NONE =
      new SolveContext(StopSignal.NEVER, VectorPolicy.AT_ONCE, 0, new PathKeeper());

  /** The context of the run's solve. A run on a caller's own clock has no limit. */
  public static SolveContext of(Run run) {
    return run.clock().guard() instanceof SolveContext context ? context : NONE;
  }

  @Override
  public void accept(long now) {
    stop.checkAt(now);
  }
}
