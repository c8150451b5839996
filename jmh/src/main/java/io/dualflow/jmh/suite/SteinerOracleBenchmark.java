package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.Certificates;
import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.solver.internal.steiner.Snapshot;
import io.dualflow.solver.internal.steiner.bound.Relaxation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** One operation is one call of the Steiner relaxation on the whole graph, at real multipliers. */
public class SteinerOracleBenchmark extends SteinerSuite {
  @Param({"scalar", "vector"})
  public String variant;

  @Param("1")
  public int threads;

  private WorkerPool pool;
  private Relaxation relaxation;
  private double[] point;
  private double[] subgradient;
  private double[] arcsUsed;
  private double expected;

  @Setup
  public void setUp() {
    Snapshot snapshot = snapshot();
    pool = new WorkerPool(threads);
    point = snapshot.multipliers().elements();
    subgradient = new double[point.length];
    arcsUsed = new double[snapshot.primal().size()];
    relaxation = Relaxation.create(snapshot.graph(), pool, !variant.equals("vector"));
    expected = evaluate();
    relaxation = Relaxation.create(snapshot.graph(), pool, variant.equals("vector"));
  }

  @TearDown
  public void check() {
    Certificates.requireClose("the dual value", evaluate(), expected, expected);
    pool.close();
  }

  @Benchmark
  public double evaluate() {
    return relaxation.evaluate(point, subgradient, arcsUsed);
  }
}
