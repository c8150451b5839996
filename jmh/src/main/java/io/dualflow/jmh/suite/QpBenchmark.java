package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.Certificates;
import io.dualflow.jmh.fixture.FindingsLog;
import io.dualflow.jmh.fixture.PeerTolerance;
import io.dualflow.jmh.fixture.QpTape;
import io.dualflow.jmh.fixture.Recording;
import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.jmh.harness.run.FindingKeys;
import io.dualflow.jmh.peer.OjalgoQp;
import io.dualflow.solver.cost.ArcCosts;
import io.dualflow.solver.internal.qp.Dense;
import io.dualflow.solver.internal.qp.KiwielQp;
import io.dualflow.solver.internal.qp.ProximalQp;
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

  /** {@code bounded} is the vector code with no price allowed to fall by more than its floor. */
  @Param({"scalar", "vector", "bounded", "ojalgo"})
  public String variant;

  private QpTape tape;

  @SuppressWarnings("NullAway.Init") // Every branch of the set-up ends in prepare().
  private ProximalQp qp;

  private double[] lower;
  private double[] upper;
  private double[] step;
  private double allowedGap = TOLERANCE;
  private int capacity;
  private boolean bounded;

  @Setup
  public void setUp() {
    Recording recording = Recording.of(Workloads.problem(instance, cost));
    tape = recording.qp();
    ArcCosts costs = recording.problem().costs();
    bounded = variant.equals("bounded");
    lower =
        IntStream.range(0, costs.arcCount()).mapToDouble(arc -> -costs.minimumPrice(arc)).toArray();
    upper = new double[lower.length];
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    FindingsLog.put("solves", tape.solves(), "#");
    step = new double[lower.length];
    capacity = tape.capacity();
    switch (variant) {
      case "scalar" -> prepare(new KiwielQp(step.length, capacity, Dense.SCALAR));
      case "vector", "bounded" -> prepare(new KiwielQp(step.length, capacity, Dense.fastest()));
      case "ojalgo" -> calibratePeer();
      default -> throw new IllegalArgumentException("unknown variant " + variant);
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
    prepare(new OjalgoQp(step.length, capacity, tolerance));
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
    double primal = tape.objective(step);
    double gap = primal - tape.dualObjective(qp, step);
    double scale =
        Math.max(
            Math.abs(primal),
            1e-6 * Math.abs(Dense.SCALAR.dot(qp.slope(0), lower, 0, lower.length)));
    Certificates.require(
        Math.abs(gap) <= allowedGap * scale,
        "the last QP has a duality gap of " + gap + " at " + primal);
  }

  @Benchmark
  public double replay() {
    qp.clear();
    if (bounded) {
      qp.setBounds(lower, upper);
    }
    tape.replay(qp);
    return qp.weight(0);
  }
}
