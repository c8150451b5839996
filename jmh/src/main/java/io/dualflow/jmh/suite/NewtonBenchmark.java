package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.Certificates;
import io.dualflow.jmh.fixture.FindingsLog;
import io.dualflow.jmh.fixture.PeerTolerance;
import io.dualflow.jmh.fixture.Recording;
import io.dualflow.jmh.fixture.SigmaTape;
import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.jmh.peer.HipparchusSigmaStep;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.internal.newton.ScalarNewton;
import io.dualflow.solver.internal.newton.SigmaStep;
import java.util.List;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** One operation replays a sample of the sigma-steps of a {@link Recording}, each over all arcs. */
public class NewtonBenchmark extends Suite {
  /** The paper's kappa_N, with room for rounding. */
  private static final double TOLERANCE = 1.01e-3;

  @Param({Workloads.PLANAR, Workloads.ROAD})
  public String instance;

  @Param({"bpr", "kleinrock"})
  public String cost;

  @Param({"scalar", "vector", "hipparchus"})
  public String variant;

  private ArcCosts costs;
  private List<SigmaTape.Call> calls;
  private SigmaStep[] steps;
  private double[] slopes;
  private double[] point;

  @Setup
  public void setUp() {
    Recording recording = Recording.of(Workloads.problem(instance, cost));
    costs = recording.problem().costs();
    calls = recording.sigma().calls;
    steps = new SigmaStep[calls.size()];
    slopes = new double[costs.arcCount()];
    point = new double[costs.arcCount()];
    switch (variant) {
      case "scalar" -> prepare(() -> new ScalarNewton(costs));
      case "vector" -> prepare(() -> ScalarNewton.fastest(costs));
      case "hipparchus" -> PeerTolerance.loosest(this::preparePeer);
      default -> throw new IllegalArgumentException("unknown variant " + variant);
    }
    FindingsLog.put("solves", steps.length, "#");
  }

  public void preparePeer(double tolerance) {
    prepare(() -> new HipparchusSigmaStep(costs, tolerance));
  }

  private void prepare(Supplier<SigmaStep> solvers) {
    // A solver for each call keeps its centre, which a real solve sets only once in many steps.

    for (int i = 0; i < steps.length; i++) {
      steps[i] = solvers.get();
      steps[i].setCentre(calls.get(i).centre);
    }
    // The last check runs inside a profiler's window, so this one loads its classes beforehand.
    check();
  }

  /** Recomputes the paper's accuracy test (4.3) from the answers alone. */
  @TearDown
  public void check() {
    for (int i = 0; i < steps.length; i++) {
      SigmaTape.Call call = solve(i);
      double error = 0;
      double allowed = 0;
      for (int arc = 0; arc < slopes.length; arc++) {
        double flow = slopes[arc];
        double value = costs.value(arc, flow);
        double residual = call.aggregate[arc] + flow;
        double shift = call.stepSize * residual;
        Certificates.requireClose(
            "a price",
            point[arc],
            call.centre[arc] - shift,
            call.centre[arc] + call.stepSize * (Math.abs(flow) - call.aggregate[arc]));
        error += costs.conjugate(arc, point[arc]) + value - flow * point[arc];
        allowed +=
            TOLERANCE
                    * (costs.conjugate(arc, call.centre[arc])
                        + value
                        - flow * call.centre[arc]
                        + shift * residual)
                + 1e-12 * Math.abs(value);
      }
      Certificates.require(error <= allowed, "a sigma-step errs by more than the paper allows");
    }
  }

  private SigmaTape.Call solve(int index) {
    SigmaTape.Call call = calls.get(index);
    System.arraycopy(call.slopes, 0, slopes, 0, slopes.length);
    steps[index].solve(call.stepSize, call.aggregate, slopes, point);
    return call;
  }

  @Benchmark
  public double[] replay() {
    for (int i = 0; i < steps.length; i++) {
      solve(i);
    }
    return point;
  }
}
