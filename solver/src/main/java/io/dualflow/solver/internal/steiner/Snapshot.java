package io.dualflow.solver.internal.steiner;

import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.solver.internal.method.GeneralProvider;
import io.dualflow.solver.internal.method.Linearization;
import io.dualflow.solver.internal.steiner.bound.DenseDual;
import io.dualflow.solver.internal.steiner.bound.DualAscent;
import io.dualflow.solver.internal.steiner.bound.Relaxation;
import io.dualflow.solver.internal.steiner.bound.SteinerDual;
import io.dualflow.solver.internal.steiner.heuristic.Heuristics;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.SteinerRun;
import io.dualflow.solver.method.Method;
import io.dualflow.solver.method.PhaseClock;
import io.dualflow.solver.method.Settings;
import io.dualflow.solver.problem.SteinerProblem;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.Map;

/** The multipliers and the averaged primal part of the way through a real solve, for benchmarks. */
public record Snapshot(SteinerGraph graph, DoubleArrayList multipliers, DoubleArrayList primal) {
  /** Runs the method on the whole graph, from the dual ascent's multipliers. */
  public static Snapshot after(int iterations, SteinerProblem problem, GeneralProvider provider) {
    SteinerGraph graph = SteinerGraph.of(problem);
    SteinerRun run = new SteinerRun(problem, new PhaseClock(null), 0);
    run.offerTree(graph, new Heuristics(graph).grow(graph.cost, 0));
    try (WorkerPool pool = new WorkerPool(1)) {
      SteinerDual dual = new DenseDual(run, graph, Relaxation.create(graph, pool, false));
      Linearization cut = dual.newLinearization();
      dual.evaluate(new DualAscent(graph).multipliers(), cut);
      Method method = provider.factory().apply(dual, new Settings(List.of(), Map.of()));
      method.start();
      for (int i = 0; i < iterations; i++) {
        method.iterate();
      }
      return new Snapshot(
          graph, DoubleArrayList.wrap(dual.latestPoint), DoubleArrayList.wrap(dual.primal));
    }
  }
}
