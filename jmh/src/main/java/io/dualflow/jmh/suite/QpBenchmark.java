package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.Certificates;
import io.dualflow.jmh.fixture.FindingsLog;
import io.dualflow.jmh.fixture.PeerTolerance;
import io.dualflow.jmh.fixture.QpTape;
import io.dualflow.jmh.fixture.Recording;
import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.jmh.harness.store.FindingKeys;
import io.dualflow.jmh.peer.OjalgoPrimalQp;
import io.dualflow.jmh.peer.OjalgoQp;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.internal.qp.KiwielQp;
import io.dualflow.solver.internal.qp.ProximalQp;
import io.dualflow.solver.problem.FlowProblem;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** One operation replays every QP of a {@link Recording}, with the changes between them. */
public class QpBenchmark extends Suite {
  /** The duality gap allowed in the last QP, relative to its objective. */
  private static final double TOLERANCE = 1e-6;

  /** On some small bundles no tolerance gets the peer that far. Its row then says so. */
  private static final double EASIER_TOLERANCE = 5e-2;

  @Param({Workloads.PLANAR, Workloads.ROAD})
  public String instance;

  @Param({"bpr", "kleinrock"})
  public String cost;

  /**
   * {@code scalar}, {@code vector} and {@code ojalgo} replay AL's QPs, which have no bounds, and
   * {@code bounded} lets no price fall by more than its floor in them. {@code bundle} and {@code
   * bundle-ojalgo} replay the bundle method's QPs, and {@code bundle-unbounded} the same without
   * their bounds. So does {@code bundle-ojalgo-primal}, with the bounds; it is too slow for the
   * default instances.
   */
  @Param({"scalar", "vector", "bounded", "ojalgo", "bundle", "bundle-unbounded", "bundle-ojalgo"})
  public String variant;

  private QpTape tape;

  @SuppressWarnings("NullAway.Init") // Every branch of the set-up ends in prepare().
  private ProximalQp qp;

  private double[] floors;
  private double[] step;
  private double allowedGap = TOLERANCE;

  @Setup
  public void setUp() {
    FlowProblem problem = Workloads.problem(instance, cost);
    ArcCosts costs = problem.costs();
    floors =
        IntStream.range(0, costs.arcCount()).mapToDouble(arc -> -costs.minimumPrice(arc)).toArray();
    step = new double[floors.length];
    tape =
        switch (variant) {
          case "scalar", "vector", "bounded", "ojalgo" -> Recording.of(problem).qp();
          case "bundle", "bundle-unbounded", "bundle-ojalgo", "bundle-ojalgo-primal" ->
              Recording.ofBoundedSolve(problem);
          default -> throw new IllegalArgumentException("unknown variant " + variant);
        };
    if (variant.equals("bounded")) {
      double[] upper = new double[floors.length];
      Arrays.fill(upper, Double.POSITIVE_INFINITY);
      tape.addBounds(floors, upper);
    } else if (variant.equals("bundle-unbounded")) {
      tape.dropBounds();
    }
    FindingsLog.put("solves", tape.solves(), "#");
    if (variant.contains("ojalgo")) {
      calibratePeer();
    } else {
      prepare(
          new KiwielQp(
              step.length,
              tape.capacity(),
              variant.equals("scalar") ? Dense.SCALAR : Dense.fastest()));
    }
  }

  private void calibratePeer() {
    try {
      PeerTolerance.loosest(this::preparePeer);
    } catch (IllegalStateException e) {
      allowedGap = EASIER_TOLERANCE;
      FindingsLog.put(FindingKeys.EASIER_CHECK, allowedGap, "fraction");
      PeerTolerance.loosest(this::preparePeer);
    }
  }

  public void preparePeer(double tolerance) {
    prepare(
        variant.equals("bundle-ojalgo-primal")
            ? new OjalgoPrimalQp(step.length, tape.capacity(), tolerance)
            : KiwielQp.around(
                new OjalgoQp(tolerance), step.length, tape.capacity(), Dense.fastest()));
  }

  private void prepare(ProximalQp solver) {
    qp = solver;
    // The last check runs inside a profiler's window, so this one allocates for it beforehand.
    replay();
    check();
  }

  @TearDown
  public void check() {
    qp.step(step);
    Certificates.require(tape.allows(step), "the last step breaks a bound");
    double primal = tape.objective(step);
    double gap = primal - tape.dualObjective(qp);
    double scale =
        Math.max(
            Math.abs(primal),
            1e-6 * Math.abs(Dense.SCALAR.dot(qp.slope(0), floors, 0, floors.length)));
    Certificates.require(
        Math.abs(gap) <= allowedGap * scale,
        "the last QP has a duality gap of " + gap + " at " + primal);
  }

  @Benchmark
  public double replay() {
    qp.clear();
    tape.replay(qp);
    return qp.weight(0);
  }
}
