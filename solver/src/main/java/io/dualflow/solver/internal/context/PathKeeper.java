package io.dualflow.solver.internal.context;

import io.dualflow.solver.internal.routing.PathSet;
import io.dualflow.solver.internal.routing.PathSource;
import io.dualflow.solver.method.FlowRun;

/**
 * Offers a method's flows to its run, and copies the paths behind the best ones if the solve wants
 * them. Allocates only for those copies; one thread.
 */
public final class PathKeeper {
  private boolean wanted;
  private PathSet best = PathSet.EMPTY;

  /** Which of the run's kept flows the copy belongs to. */
  private long belongsTo;

  public static PathKeeper of(FlowRun run) {
    return SolveContext.of(run).paths();
  }

  /** Asks for the paths, before the method starts. */
  public void want() {
    wanted = true;
  }

  /** {@link FlowRun#offerFlows}, with the paths that add up to the flows. */
  public static double offer(FlowRun run, double[] flows, PathSource paths) {
    long before = run.flowsKept();
    double cost = run.offerFlows(flows);
    of(run).copyIfKept(run, before, paths);
    return cost;
  }

  /** The same for {@link FlowRun#offerMeasuredFlows}. */
  public static void offerMeasured(
      FlowRun run, double[] flows, double relativeGap, PathSource paths) {
    long before = run.flowsKept();
    run.offerMeasuredFlows(flows, relativeGap);
    of(run).copyIfKept(run, before, paths);
  }

  private void copyIfKept(FlowRun run, long before, PathSource paths) {
    if (wanted && run.flowsKept() > before) {
      // The old copy goes first, so that there are never two.
      best = PathSet.EMPTY;
      best = paths.snapshot();
      belongsTo = run.flowsKept();
    }
  }

  /** The paths of the run's best flows; none unless they were wanted. */
  public PathSet best(FlowRun run) {
    if (wanted && belongsTo != run.flowsKept()) {
      throw new IllegalStateException("a method that gives paths has offered flows without them");
    }
    return best;
  }
}
