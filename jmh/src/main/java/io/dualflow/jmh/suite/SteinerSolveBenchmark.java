package io.dualflow.jmh.suite;

import io.dualflow.jmh.fixture.NameWithOptions;
import io.dualflow.jmh.fixture.Workloads;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.problem.Problem;
import org.openjdk.jmh.annotations.Param;

/** Proves a tree optimal. */
public class SteinerSolveBenchmark extends SolveSuite {
  private static final double TIME_LIMIT = 300;

  /** Reductions and dual ascent prove the default instances before a method's first iteration. */
  private static final String UNAIDED = ";reductions=off;dual-ascent=off";

  @Param(Workloads.STEINER)
  public String instance;

  @Param({"auto", "va" + UNAIDED, "rva" + UNAIDED, "bva" + UNAIDED})
  public String method;

  @Param("1")
  public int threads;

  /** The default row of a method, which an older revision may declare by its bare name. */
  public static String defaultRow(String method) {
    return method.equals("auto") || method.contains(";") ? method : method + UNAIDED;
  }

  @Override
  Problem problem() {
    return Workloads.steiner(instance);
  }

  @Override
  SolveOptions options() {
    return NameWithOptions.parse(method)
        .applyTo(SolveOptions.defaults())
        .withThreads(threads)
        .withTimeLimit(TIME_LIMIT);
  }
}
