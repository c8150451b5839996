package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.Certificates;
import io.dualflow.jmh.fixture.FindingsLog;
import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.oracle.Oracle;
import io.dualflow.oracle.registry.Oracles;
import io.dualflow.solver.internal.method.ncp.NewtonCuttingPlane;
import io.dualflow.solver.internal.paths.PathQp;
import io.dualflow.solver.internal.paths.PathStore;
import io.dualflow.solver.internal.paths.RampModel;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.method.FlowRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.problem.FlowProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** One operation replays the sparse QPs of a real {@code ncp} solve, each from its warm start. */
public class PathQpBenchmark extends Suite {
  private static final int MOST_QPS = 12;
  private static final int MOST_SWEEPS = 1_000_000;

  @Param({Workloads.PLANAR, Workloads.GRID})
  public String instance;

  @Param({"kleinrock", "bpr"})
  public String cost;

  /** {@code sweeps} only shifts within commodities; {@code coupled} adds the Newton steps. */
  @Param({"sweeps", "coupled"})
  public String variant;

  private record Recorded(PathStore start, PathStore working, RampModel model, double tolerance) {}

  private final List<Recorded> recorded = new ArrayList<>();
  private PathQp qp;

  @Setup
  public void setUp() {
    FlowProblem problem = Workloads.problem(instance, cost);
    try (Oracle oracle = Oracles.create("auto", problem.graph(), problem.demand(), 1)) {
      FlowRun run = new FlowRun(problem, oracle, new PhaseClock(null));
      Method method =
          NewtonCuttingPlane.observed(
              run,
              (paths, model, tolerance) ->
                  recorded.add(
                      new Recorded(
                          paths.copy(), paths.copy(), ((RampModel) model).snapshot(), tolerance)));
      method.start();
      do {
        method.iterate();
      } while (recorded.size() < MOST_QPS && run.gap() > 1e-6 && run.infeasibility() == null);
    }
    qp = new PathQp(recorded.get(0).start(), problem.graph().arcCount(), variant.equals("coupled"));
    FindingsLog.put("solves", recorded.size(), "#");
  }

  /** Recomputes each duality gap from whole paths, which the solver never looks at. */
  @TearDown
  public void check() {
    for (Recorded one : recorded) {
      solve(one);
      double paid = Dense.SCALAR.dot(qp.prices(), qp.flows(), 0, qp.flows().length);
      double[] shortest = one.working().cutoffsAt(qp.prices());
      double gap =
          paid
              - IntStream.range(0, shortest.length)
                  .mapToDouble(k -> one.working().demand().amount(k) * shortest[k])
                  .sum();
      Certificates.require(
          Math.abs(gap) <= one.tolerance() + 1e-10 * paid, "a QP has a duality gap of " + gap);
    }
  }

  private double solve(Recorded one) {
    one.working().copyFrom(one.start());
    qp.open(one.working());
    double gap = qp.improve(one.model(), one.tolerance(), MOST_SWEEPS);
    qp.close(one.working(), Integer.MAX_VALUE);
    return gap;
  }

  @Benchmark
  public double replay() {
    double total = 0;
    for (int i = 0; i < recorded.size(); i++) {
      total += solve(recorded.get(i));
    }
    return total;
  }
}
