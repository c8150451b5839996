package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.PathSink;
import io.dualflow.oracle.StageClock;
import io.dualflow.oracle.StageClock.Stage;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.internal.machine.WorkerPool;
import java.util.function.IntConsumer;

/**
 * All batches of a call, in vector or in scalar code. They are dealt to the workers in a fixed
 * order, so a result repeats exactly. Allocates nothing; one thread calls it.
 */
final class SweepSchedule {
  private final Hierarchy hierarchy;
  private final Batches batches;
  private final Metric metric;
  private final WorkerPool pool;
  private final SweepGraph up;
  private final SweepGraph down;
  private final Sweeper[] sweepers;
  private final PathTracer[] tracers;
  private final double[] totals;
  private final IntConsumer traceShare = this::traceShare;
  private final IntConsumer selectShare = this::selectShare;
  private final IntConsumer routeShare = this::routeShare;
  private double[] cutoffs = new double[0];
  private boolean unpacking;
  private StageClock clock = StageClock.OFF;

  SweepSchedule(
      Hierarchy hierarchy,
      SplitGraph graph,
      Demand demand,
      Metric metric,
      WorkerPool pool,
      boolean vector) {
    this.hierarchy = hierarchy;
    this.metric = metric;
    this.pool = pool;
    batches =
        new Batches(
            hierarchy,
            graph,
            demand,
            vector ? VectorLanes.rowWidth() : ScalarLanes.WIDTH,
            pool.stop());
    up = new SweepGraph(hierarchy, SweepGraph.UPWARD, batches.sourceBits);
    down = new SweepGraph(hierarchy, SweepGraph.DOWNWARD, batches.destinationBits);
    sweepers = new Sweeper[pool.size()];
    tracers = new PathTracer[sweepers.length];
    totals = new double[sweepers.length];
    for (int worker = 0; worker < sweepers.length; worker++) {
      Lanes lanes =
          vector
              ? VectorLanes.create(hierarchy, batches, up, down)
              : new ScalarLanes(hierarchy, batches, up, down);
      sweepers[worker] = new Sweeper(hierarchy, batches, lanes);
      tracers[worker] = new PathTracer(hierarchy, graph, batches, metric, lanes);
    }
  }

  /** Packs the shortcuts that the metric's present lengths leave in use. */
  void select() {
    pool.run(selectShare);
    assert Invariants.hold(up, down, hierarchy, batches);
  }

  private void selectShare(int worker) {
    if (worker == 0) {
      down.select(metric);
    }
    if (worker == 1 % pool.size()) {
      up.select(metric);
    }
  }

  /** Routes all demand, and adds its flows to the hierarchy's shortcuts. */
  void route(double[] shortcutFlows, StageClock stages) {
    clock = stages;
    pool.run(routeShare);
    clock.lap(Stage.SEARCH);
    for (Sweeper sweeper : sweepers) {
      sweeper.collect(shortcutFlows);
    }
  }

  /** Reports paths as arcs if {@code asArcs}, and else as the hierarchy's shortcuts. */
  double findPaths(double[] newCutoffs, boolean asArcs, PathSink sink, StageClock stages) {
    unpacking = asArcs;
    clock = stages;
    cutoffs = newCutoffs;
    pool.run(traceShare);
    clock.lap(Stage.SEARCH);
    double total = 0;
    for (int worker = 0; worker < tracers.length; worker++) {
      total += totals[worker];
      tracers[worker].paths.drainTo(sink);
    }
    clock.lap(Stage.LOADING);
    return total;
  }

  private void routeShare(int worker) {
    share(worker, false);
  }

  private void traceShare(int worker) {
    totals[worker] = 0;
    share(worker, true);
  }

  private void share(int worker, boolean tracing) {
    StageClock laps = worker == 0 ? clock : StageClock.OFF;
    for (int batch = worker;
        batch < batches.count && !pool.stop().isDue();
        batch += sweepers.length) {
      sweepers[worker].search(batch);
      laps.lap(Stage.SEARCH);
      if (tracing) {
        totals[worker] += tracers[worker].trace(batch, cutoffs, unpacking);
      } else {
        sweepers[worker].load(batch);
      }
      laps.lap(Stage.LOADING);
    }
  }
}
