package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.Certificates;
import io.dualflow.jmh.fixture.Copies;
import io.dualflow.jmh.fixture.FindingsLog;
import io.dualflow.jmh.fixture.PeerTolerance;
import io.dualflow.jmh.fixture.Recording;
import io.dualflow.jmh.fixture.SigmaTape;
import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.jmh.peer.HipparchusSigmaStep;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.internal.newton.ScalarNewton;
import io.dualflow.solver.internal.newton.SigmaStep;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Control;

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

  @SuppressWarnings("NullAway.Init") // Every branch of the set-up ends in prepare().
  private Copies<Replay> replays;

  @Setup
  public void setUp() {
    Recording recording = Recording.of(Workloads.problem(instance, cost));
    costs = recording.problem().costs();
    calls = recording.sigma().calls;

    switch (variant) {
      case "scalar" -> prepare(() -> new ScalarNewton(costs));
      case "vector" -> prepare(() -> ScalarNewton.fastest(costs));
      case "hipparchus" -> PeerTolerance.loosest(this::preparePeer);
      default -> throw new IllegalArgumentException("unknown variant " + variant);
    }
    FindingsLog.put("solves", calls.size(), "#");
  }

  public void preparePeer(double tolerance) {
    prepare(() -> new HipparchusSigmaStep(costs, tolerance));
  }

  private void prepare(Supplier<SigmaStep> solvers) {
    replays = new Copies<>(() -> new Replay(solvers));
    // The last check runs inside a profiler's window, so this one loads its classes beforehand.
    check();
  }

  @TearDown
  public void check() {
    replays.used().forEach(this::check);
  }

  /** Recomputes the paper's accuracy test (4.3) from the answers alone. */
  private void check(Replay replay) {
    double[] slopes = replay.slopes;
    double[] point = replay.point;
    for (int i = 0; i < calls.size(); i++) {
      SigmaTape.Call call = replay.solve(i);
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

  @Benchmark
  public double[] replay(Control iteration) {
    Replay replay = replays.during(iteration);
    for (int i = 0; i < calls.size(); i++) {
      replay.solve(i);
    }
    return replay.point;
  }

  /** A solver with the arrays that it writes. */
  private final class Replay {
    final double[] slopes = new double[costs.arcCount()];
    final double[] point = new double[costs.arcCount()];

    /** For each call, gives a solver that stands at the call's centre. */
    private final List<Supplier<SigmaStep>> steps = new ArrayList<>();

    /** A real solve sets its centre only once in many steps, so that is done before the timing. */
    Replay(Supplier<SigmaStep> solvers) {
      SigmaStep shared = solvers.get();
      IdentityHashMap<double[], Supplier<SigmaStep>> atCentre = new IdentityHashMap<>();
      for (SigmaTape.Call call : calls) {
        steps.add(atCentre.computeIfAbsent(call.centre, centre -> at(centre, shared, solvers)));
      }
    }

    SigmaTape.Call solve(int index) {
      SigmaTape.Call call = calls.get(index);
      System.arraycopy(call.slopes, 0, slopes, 0, slopes.length);
      steps.get(index).get().solve(call.stepSize, call.aggregate, slopes, point);
      return call;
    }
  }

  /**
   * One solver serves all calls, as in a solve. With one each, their tables would overflow the
   * caches.
   */
  private static Supplier<SigmaStep> at(
      double[] centre, SigmaStep shared, Supplier<SigmaStep> solvers) {
    if (shared instanceof ScalarNewton ours) {
      ours.setCentre(centre);
      ScalarNewton.KeptCentre kept = ours.keepCentre();
      return () -> {
        ours.returnTo(kept);
        return ours;
      };
    }
    SigmaStep own = solvers.get();
    own.setCentre(centre);
    return () -> own;
  }
}
