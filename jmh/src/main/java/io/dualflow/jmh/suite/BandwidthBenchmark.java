package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.Certificates;
import io.dualflow.solver.internal.qp.Dense;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * One operation reads an array once, in vector code. It measures the machine, as a yardstick for
 * the kernels that wait on caches, so {@code bench} leaves it out.
 */
public class BandwidthBenchmark extends Suite {
  @Param({"32", "512", "4096", "262144"})
  public int kilobytes;

  private final Dense dense = Dense.fastest();
  private double[][] rows;
  private double[] ones;
  private double[] sums;

  /** Rows of 4 kB, each multiplied with one more that stays in the nearest cache. */
  @Setup
  public void setUp() {
    ones = new double[512];
    Arrays.fill(ones, 1);
    rows = new double[kilobytes / 4][];
    Arrays.setAll(rows, row -> ones.clone());
    sums = new double[rows.length];
  }

  @TearDown
  public void check() {
    Certificates.requireClose("a row's sum", sums[rows.length - 1], ones.length, ones.length);
  }

  @Benchmark
  public double[] read() {
    dense.multiply(rows, rows.length, ones, sums);
    return sums;
  }
}
