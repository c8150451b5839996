package io.dualflow.jmh.suite;

import io.dualflow.solver.Result;
import io.dualflow.solver.SolveOptions;
import io.dualflow.solver.Solver;
import io.dualflow.solver.problem.SteinerProblem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** One operation proves a tree optimal. The tree is checked after the timing. */
public class SteinerSolveBenchmark extends SteinerSuite {
  private static final double TIME_LIMIT = 300;

  @Param({"auto", "va", "rva", "bva"})
  public String method;

  @Param("1")
  public int threads;

  private final Solves solves = new Solves();
  private SteinerProblem problem;
  private SolveOptions options;

  @Setup
  public void setUp() {
    problem = Workloads.steiner(instance);
    options =
        Spec.parse(method)
            .applyTo(SolveOptions.defaults())
            .withThreads(threads)
            .withTimeLimit(TIME_LIMIT);
  }

  @TearDown(Level.Iteration)
  public void report() {
    solves.report();
  }

  @TearDown
  public void check() {
    Certificates.check(problem, solves.last());
  }

  @Benchmark
  public Result solve() {
    return solves.add(Solver.solve(problem, options));
  }
}
