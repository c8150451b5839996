package io.dualflow.jmh.suite;

import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.problem.Problem;
import org.openjdk.jmh.annotations.Param;

/** Proves a tree optimal. */
public class SteinerSolveBenchmark extends SolveSuite {
  private static final double TIME_LIMIT = 300;

  @Param(Workloads.STEINER)
  public String instance;

  @Param({"auto", "va", "rva", "bva"})
  public String method;

  @Param("1")
  public int threads;

  @Override
  Problem problem() {
    return Workloads.steiner(instance);
  }

  @Override
  SolveOptions options() {
    return Spec.parse(method)
        .applyTo(SolveOptions.defaults())
        .withThreads(threads)
        .withTimeLimit(TIME_LIMIT);
  }
}
