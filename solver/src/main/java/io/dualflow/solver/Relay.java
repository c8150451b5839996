package io.dualflow.solver;

import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.MethodProvider;
import io.dualflow.solver.method.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Runs the first of some methods, and hands over to the next whenever one stalls. They share the
 * run's bounds, and each goes on where it stopped when its turn comes again, with more patience.
 */
final class Relay implements Method {
  /** A method keeps its turn as long as it halves the gap within this many iterations. */
  private static final long FIRST_PATIENCE = 60;

  /** Such a gap is rounding, which no other method would close. */
  private static final double CLOSED = 1e-13;

  private final FlowRun run;
  private final List<MethodProvider> providers;
  private final List<Method> methods = new ArrayList<>();
  private int turn;
  private long patience = FIRST_PATIENCE;
  private long waited;
  private double gapAtGain = Double.POSITIVE_INFINITY;
  private double lowerAtGain;

  /**
   * The settings are the first method's. The others, whose names may mean other things, keep their
   * defaults.
   */
  Relay(FlowRun run, List<MethodProvider> providers, Settings settings) {
    this.run = run;
    this.providers = providers;
    methods.add(providers.get(0).create(run, settings));
  }

  private void addMethod() {
    MethodProvider provider = providers.get(methods.size());
    methods.add(provider.create(run, new Settings(provider.parameters(), Map.of())));
  }

  /** The name of the method whose turn it is. */
  String name() {
    return providers.get(turn).name();
  }

  @Override
  public void start() {
    methods.get(0).start();
  }

  @Override
  public void iterate() {
    if (hasGained()) {
      waited = 0;
      gapAtGain = run.absoluteGap();
      lowerAtGain = run.lower();
    } else if (++waited > patience) {
      waited = 0;
      turn = (turn + 1) % providers.size();
      patience *= turn == 0 ? 2 : 1;
      if (turn == methods.size()) {
        addMethod();
        methods.get(turn).start();
      }
    }
    methods.get(turn).iterate();
  }

  private boolean hasGained() {
    return Double.isFinite(run.absoluteGap())
        ? run.absoluteGap() < gapAtGain / 2 || (turn == 0 && run.gap() < CLOSED)
        : run.lower() > 2 * Math.abs(lowerAtGain);
  }

  @Override
  public Map<String, Long> counts() {
    return methods.get(turn).counts();
  }
}
