package io.dualflow.solver.internal.steiner.bound;

import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.solver.internal.context.SolveContext;
import io.dualflow.solver.internal.method.Linearization;
import io.dualflow.solver.internal.steiner.state.Addition;
import io.dualflow.solver.internal.steiner.state.SteinerGraph;
import io.dualflow.solver.internal.steiner.state.SteinerRun;
import io.dualflow.solver.internal.steiner.state.SteinerSettings;
import io.dualflow.solver.method.Phase;
import org.jspecify.annotations.Nullable;

/** Sets up each subproblem's dual, at the best multipliers to be had. Allocates; one thread. */
public record Duals(SteinerRun run, SteinerSettings settings, WorkerPool pool) {
  /**
   * The dual of a reduced graph.
   *
   * @param known the bound that the reductions found
   * @param parent the dual of the graph that this one came from
   */
  public SteinerDual open(SteinerGraph graph, double known, @Nullable SteinerDual parent) {
    return settings.has(Addition.SPARSE)
        ? sparse(graph, known, (SparseDual) parent)
        : dense(graph, (DenseDual) parent);
  }

  private SteinerDual sparse(SteinerGraph graph, double known, @Nullable SparseDual parent) {
    SparseDual inherited =
        parent == null
            ? null
            : SparseDual.at(new Inheritance(parent, parent.graph, graph), run, graph, pool);
    // The parent's soon recover from what reductions have spoilt, unless that doubled the gap.
    if (inherited != null && (inherited.bound >= known - (run.cutoff() - known))) {
      return inherited;
    }
    return SparseDual.at(
        settings.has(Addition.DUAL_ASCENT) ? ascend(graph) : Multipliers.none(graph),
        run,
        graph,
        pool);
  }

  private SteinerDual dense(SteinerGraph graph, @Nullable DenseDual parent) {
    // Small graphs are solved before vector code would be compiled.
    boolean vector =
        settings.vector()
            && !(SolveContext.of(run).vectors().isDeferred()
                && (long) graph.edgeCount() * Relaxation.width(graph) < 50_000);
    DenseDual dual = new DenseDual(run, graph, Relaxation.create(graph, pool, vector));
    Linearization scratch = dual.newLinearization();
    if (parent != null) {
      dual.evaluate(parent.multipliersFor(graph), scratch);
    }
    if (settings.has(Addition.DUAL_ASCENT)) {
      dual.evaluate(ascend(graph).multipliers(), scratch);
    }
    return dual;
  }

  private DualAscent ascend(SteinerGraph graph) {
    run.enter(Phase.REDUCTIONS);
    return new DualAscent(graph, SolveContext.of(run).stop());
  }
}
