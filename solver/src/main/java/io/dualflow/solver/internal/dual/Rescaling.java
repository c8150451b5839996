package io.dualflow.solver.internal.dual;

import io.dualflow.solver.internal.method.Decomposition;
import io.dualflow.solver.method.Method;
import java.util.Map;
import java.util.function.Function;

/**
 * Starts a method again in other units when its coordinates' slopes prove far apart. With one step
 * size for all, it would never move the flat ones. Only such a restart allocates.
 */
public final class Rescaling implements Method {
  /** The slopes at a far start may be uneven though those near the minimum are not. */
  private static final int PATIENCE = 20;

  private final DualRun run;
  private final Function<Decomposition, Method> factory;
  private Method method;
  private int unevenIterations;

  public Rescaling(DualRun run, Function<Decomposition, Method> factory) {
    this.run = run;
    this.factory = factory;
    method = factory.apply(run);
  }

  @Override
  public void start() {
    method.start();
  }

  @Override
  public void iterate() {
    unevenIterations = run.needsRescaling() ? unevenIterations + 1 : 0;
    if (unevenIterations > PATIENCE) {
      unevenIterations = 0;
      method = factory.apply(run.rescale());
      method.start();
    } else {
      method.iterate();
    }
  }

  @Override
  public boolean hasConverged() {
    return method.hasConverged();
  }

  /** The counts since the last restart. */
  @Override
  public Map<String, Long> counts() {
    return method.counts();
  }
}
