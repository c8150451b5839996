package io.dualflow.oracle.internal.hierarchy;

import io.dualflow.oracle.PathSink;
import io.dualflow.oracle.StageClock;
import io.dualflow.oracle.StageClock.Stage;
import io.dualflow.oracle.graph.Demand;
import io.dualflow.oracle.internal.machine.WorkerPool;
import io.dualflow.oracle.internal.search.PathBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * All batches of a call, in vector or in scalar code. Flows are summed by worker, so for them the
 * batches are dealt in a fixed order. Paths and distances are kept by source and batch, so for them
 * a free worker takes the next batch. Either way a result repeats exactly. Allocates nothing; one
 * thread calls it.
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
  private final PathBuffer[] pathsOfGroup;
  private final AtomicInteger nextBatch = new AtomicInteger();
  private int batchStep;
  private @Nullable ShortcutPieces pieces;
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
    totals = new double[batches.count];
    pathsOfGroup = new PathBuffer[demand.groupCount()];
    for (int group = 0; group < pathsOfGroup.length; group++) {
      pathsOfGroup[group] = new PathBuffer();
    }
    for (int worker = 0; worker < sweepers.length; worker++) {
      Lanes lanes =
          vector
              ? VectorLanes.create(hierarchy, batches, up, down)
              : new ScalarLanes(hierarchy, batches, up, down);
      sweepers[worker] = new Sweeper(hierarchy, batches, lanes);
      tracers[worker] = new PathTracer(hierarchy, graph, batches, metric, lanes, pathsOfGroup);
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

  /**
   * Buffers the paths of every {@code turns}-th batch from {@code turn} on: as shortcuts that are
   * resolved in {@code newPieces}, or as arcs if that is null.
   */
  double trace(
      double[] newCutoffs,
      int turn,
      int turns,
      @Nullable ShortcutPieces newPieces,
      StageClock stages) {
    pieces = newPieces;
    clock = stages;
    cutoffs = newCutoffs;
    nextBatch.set(turn);
    batchStep = turns;
    pool.run(traceShare);
    clock.lap(Stage.SEARCH);
    if (newPieces != null) {
      newPieces.resolveMarked();
    }
    double total = 0;
    for (int batch = turn; batch < totals.length; batch += turns) {
      total += totals[batch];
    }
    clock.lap(Stage.LOADING);
    return total;
  }

  int batchOf(int group) {
    return batches.batchOfGroup[group];
  }

  /** Hands over a source's paths, as pieces or arcs. Threads may take different sources at once. */
  void report(int group, PathSink sink) {
    if (pieces != null) {
      pathsOfGroup[group].translate(pieces.pieceOfShortcut);
    }
    pathsOfGroup[group].drainTo(sink);
  }

  private void routeShare(int worker) {
    StageClock laps = worker == 0 ? clock : StageClock.OFF;
    for (int batch = worker;
        batch < batches.count && !pool.stop().isDue();
        batch += sweepers.length) {
      sweepers[worker].search(batch);
      laps.lap(Stage.SEARCH);
      sweepers[worker].load(batch);
      laps.lap(Stage.LOADING);
    }
  }

  private void traceShare(int worker) {
    StageClock laps = worker == 0 ? clock : StageClock.OFF;
    for (int batch = nextBatch.getAndAdd(batchStep);
        batch < batches.count && !pool.stop().isDue();
        batch = nextBatch.getAndAdd(batchStep)) {
      sweepers[worker].search(batch);
      laps.lap(Stage.SEARCH);
      totals[batch] = tracers[worker].trace(batch, cutoffs, pieces);
      laps.lap(Stage.LOADING);
    }
  }
}
